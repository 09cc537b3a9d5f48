import type ts from 'typescript';
import type { DescriptorNode, LinkIndex, NodeIndex } from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { Written } from './written-type';

/** A descriptor whose classes are still declarations. How a file reaches them is decided as it is written. */
export interface Draft {
  readonly name: string;
  readonly root: NodeIndex;
  readonly links: ReadonlyMap<LinkIndex, DraftLink>;
  readonly late: readonly NodeIndex[];
  /** Something that only `strict` needs is unresolved, and loading more of the project may resolve it. */
  readonly wantsMore: boolean;
}

export interface DraftLink {
  /** A class, or the names of the packages that make a type. */
  readonly target: DraftClass | RegExp;
  /** Most calls never reach it, so its module is loaded lazily where possible. */
  readonly isRemote: boolean;
}

export interface DraftClass {
  readonly declaration: ts.ClassLikeDeclaration;
  readonly decorated: boolean;
}

/**
 * How one type leads to another: as its `data`, as a `member` that is less often generated, as the `shape` of a built-in
 * type, or as the `result` of a function. A fault beyond any edge but `data` fails only that value.
 */
export type TypeEdge = 'data' | 'member' | 'shape' | 'result';

/** What describing one type needs from the walk over all of them. */
export interface Walk extends Compilation {
  /** The position that a type has, or will have once its turn comes. */
  indexOf(type: ts.Type, written: Written | undefined, edge?: TypeEdge): NodeIndex;
  /** The position of a type's members, taken as those of a plain object. */
  membersOf(type: ts.Type, edge: TypeEdge): NodeIndex;
  /** The position of a node that stands for no type of the checker's. */
  add(node: DescriptorNode): NodeIndex;
  link(target: DraftLink['target']): LinkIndex;
  /** Whether the file can get hold of this class at run time. */
  reaches(declaration: ts.ClassLikeDeclaration): boolean;
  /** Stops the walk, because what is written here names nothing. */
  unresolved(at: ts.Node): never;
}

export function unsupported(reason: string): DescriptorNode {
  return { kind: 'unsupported', reason };
}

/** What the checker gives for a name that it cannot find is an `any`, but not the one users write. */
export function isUnresolved({ ts }: Compilation, type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return (type.flags & ts.TypeFlags.Any) !== 0 && intrinsicName !== 'any';
}
