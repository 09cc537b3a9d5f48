import type ts from 'typescript';
import { isInPackage, type Compilation } from '../compilation';
import { isPlatformType } from './platform-types';

const MAX_NODES = 10_000;
/** The further limits for members, and then for function results and built-in types. */
const MAX_FURTHER_NODES = [40_000, 5_000];
const MAX_CHAINED_CALLS = 4;
const MAX_DEPTH = 100;
/** Named values count through this many of a package's types. Those further out take their numbers afterwards. */
const COUNTED_PACKAGE_TYPES = 200;
const MAX_EXPANSIONS = 5;
const MAX_MEASURED_NESTING = 12;

/** A type, and the chain of types through which the walk first came to it. */
export interface Lineage {
  readonly type: ts.Type;
  readonly parent: Lineage | undefined;
}

/** Keeps one descriptor finite, and small enough to compile quickly. */
export class Limits {
  private packageTypes: number = 0;
  private readonly stageStarts: number[] = [0];
  private readonly nestings = new Map<ts.Type, number>();

  constructor(private readonly compilation: Compilation) {}

  /** The reason to go no further into this type, if there is one. `nodeCount` is the number met so far. */
  excess(lineage: Lineage, distance: number, nodeCount: number): string | undefined {
    const { type } = lineage;
    if (!(type.flags & this.compilation.ts.TypeFlags.StructuredType) || type.isUnion()) return undefined;
    // An object is of no use without its methods, and what they return is checked separately.
    if (distance > 0 && type.getCallSignatures().length > 0) return undefined;
    const stage = Math.min(distance, MAX_FURTHER_NODES.length);
    const most = stage === 0 ? MAX_NODES : MAX_FURTHER_NODES[stage - 1]!;
    if (nodeCount - (this.stageStarts[stage] ??= nodeCount) > most)
      return `the type argument refers to more than ${most} types${stage > 1 ? ' through functions and built-in types' : ''}`;
    if (distance > MAX_CHAINED_CALLS + 1)
      return `it comes after more than ${MAX_CHAINED_CALLS} chained calls`;

    const ancestors: ts.Type[] = [];
    for (let step = lineage.parent; step; step = step.parent) ancestors.push(step.type);
    if (ancestors.length > MAX_DEPTH) return `its type is nested more than ${MAX_DEPTH} levels deep`;
    if (isPlatformType(this.compilation, type)) return undefined;
    return this.expansions(type, ancestors) >= MAX_EXPANSIONS
      ? 'its generic type expands without end'
      : undefined;
  }

  /** This method counts types, so ask it once about each, in the order of the walk. */
  isLate(type: ts.Type): boolean {
    const isCounted =
      (type.flags & this.compilation.ts.TypeFlags.StructuredType) !== 0 &&
      !type.isUnion() &&
      !isPlatformType(this.compilation, type) &&
      this.isFromPackage(type);
    return isCounted && ++this.packageTypes > COUNTED_PACKAGE_TYPES;
  }

  /** A mapped type from a package, such as `Partial`, mostly holds the user's own properties. */
  private isFromPackage(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    return !!declaration && !this.compilation.ts.isMappedTypeNode(declaration) && isInPackage(declaration);
  }

  /** Counts the smaller forms of this generic above it, as `Nest<T>` is to `Nest<T[]>`. */
  private expansions(type: ts.Type, ancestors: readonly ts.Type[]): number {
    const generic = type.aliasSymbol ?? type.getSymbol();
    if (!generic) return 0;
    const sizes = ancestors
      .filter((ancestor) => (ancestor.aliasSymbol ?? ancestor.getSymbol()) === generic)
      .map((ancestor) => this.nesting(ancestor, 0));
    return new Set(sizes.filter((size) => size < this.nesting(type, 0))).size;
  }

  private nesting(type: ts.Type, depth: number): number {
    const known = this.nestings.get(type);
    if (known !== undefined || depth > MAX_MEASURED_NESTING) return known ?? 0;
    const { ts, checker } = this.compilation;
    const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const parts =
      type.aliasTypeArguments ?? (isReference ? checker.getTypeArguments(type as ts.TypeReference) : []);
    const nesting = Math.max(0, ...parts.map((part) => 1 + this.nesting(part, depth + 1)));
    this.nestings.set(type, nesting);
    return nesting;
  }
}
