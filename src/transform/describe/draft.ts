import type ts from 'typescript';
import type {
  DescriptorNode,
  DescriptorProperty,
  NodeIndex,
  ObjectNode,
} from '../../sources/typescript/descriptor';
import type { Compilation } from '../compilation';
import type { Written } from './written-type';

/** A descriptor whose classes are still declarations. How a file reaches them is decided as it is written. */
export interface Draft {
  readonly name: string;
  readonly nodes: readonly DraftNode[];
}

export type DraftNode = Exclude<DescriptorNode, ObjectNode> | DraftObject;

export interface DraftObject extends Omit<ObjectNode, 'class' | 'package' | 'unreachable' | 'properties'> {
  readonly package?: RegExp;
  readonly class?: DraftClass;
  readonly properties: readonly DraftProperty[];
}

export interface DraftProperty extends Omit<DescriptorProperty, 'owner'> {
  readonly owner?: DraftClass;
}

export interface DraftClass {
  readonly declaration: ts.ClassLikeDeclaration;
  readonly decorated: boolean;
}

/** What describing one type needs from the walk over all of them. */
export interface Walk extends Compilation {
  /** The position that a type has, or will have once its turn comes. */
  indexOf(type: ts.Type, written: Written | undefined): NodeIndex;
  /** The position of a node that stands for no type of the checker's. */
  add(node: DraftNode): NodeIndex;
  /** Stops the walk, because what is written here names nothing. */
  unresolved(at: ts.Node): never;
}

export function unsupported(reason: string): DraftNode {
  return { kind: 'unsupported', reason };
}

/** What the checker gives for a name that it cannot find is an `any`, but not the one users write. */
export function isUnresolved({ ts }: Compilation, type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return (type.flags & ts.TypeFlags.Any) !== 0 && intrinsicName !== 'any';
}
