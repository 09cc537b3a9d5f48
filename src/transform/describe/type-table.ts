import type ts from 'typescript';
import type { DescriptorNode, LinkIndex, NodeIndex } from '../../sources/typescript/descriptor';
import { cached } from '../../core/support/cache';
import type { Compilation } from '../compilation';
import { describeNode } from './describe-node';
import { describeObject } from './describe-object';
import { type DraftLink, type TypeEdge, isUnresolved, type Walk } from './draft';
import { follow, type Written } from './written-type';

/** One type, in one spelling. */
export interface TableEntry {
  readonly index: NodeIndex;
  readonly type: ts.Type;
  readonly written: Written | undefined;
  /** The entry stands for the type's members alone. */
  readonly isShape: boolean;
  description?: Description;
}

export interface TypeUse {
  readonly entry: TableEntry;
  readonly edge: TypeEdge;
  readonly at: ts.Node | undefined;
}

export interface Description {
  readonly references: TypeUse[];
  readonly links: LinkIndex[];
  /** The type could not be described, since the text `at`, or else the type's own, names nothing. */
  unresolved?: { readonly at: ts.Node | undefined };
}

class Unresolved extends Error {
  constructor(readonly at: ts.Node) {
    super('A type is unresolved.');
  }
}

const SHAPE = Symbol('shape');

/** The types of all the calls in one file. Each is described once, when a call first gets to it. */
export class TypeTable {
  readonly nodes: DescriptorNode[] = [];
  readonly targets: DraftLink['target'][] = [];
  private readonly entries = new Map<ts.Type, Map<unknown, TableEntry>>();
  private readonly plainNodes = new Map<string, NodeIndex>();
  private readonly linkIndexes = new Map<unknown, LinkIndex>();

  constructor(private readonly compilation: Compilation) {}

  entryFor(type: ts.Type, written: Written | undefined, isShape: boolean = false): TableEntry {
    const { compilation } = this;
    const spelling =
      written && hasOrderOfItsOwn(compilation, type) ? follow(compilation, written).node : undefined;
    return cached(
      cached(this.entries, type, () => new Map<unknown, TableEntry>()),
      isShape ? SHAPE : spelling,
      () => ({ type, written, isShape, index: this.nodes.push({ kind: 'unknown' }) - 1 }),
    );
  }

  describe(entry: TableEntry, reaches: Walk['reaches']): Description {
    if (entry.description) return entry.description;
    const { type, written, isShape, index } = entry;
    const description: Description = { references: [], links: [] };
    const walk = this.walkFor(description, reaches);
    if (isUnresolved(walk, type))
      return (entry.description = { ...description, unresolved: { at: undefined } });
    try {
      this.nodes[index] = isShape
        ? describeObject(walk, type, undefined, true)
        : describeNode(walk, type, written);
    } catch (error) {
      if (!(error instanceof Unresolved)) throw error;
      return (entry.description = { references: [], links: [], unresolved: { at: error.at } });
    }
    return (entry.description = description);
  }

  private walkFor({ references, links }: Description, reaches: Walk['reaches']): Walk {
    const refer = (entry: TableEntry, edge: TypeEdge, at?: ts.Node): NodeIndex => (
      references.push({ entry, edge, at }),
      entry.index
    );
    return {
      ...this.compilation,
      reaches,
      indexOf: (type, written, edge = 'data') => refer(this.entryFor(type, written), edge, written?.node),
      membersOf: (type, edge) => refer(this.entryFor(type, undefined, true), edge),
      add: (node) => cached(this.plainNodes, JSON.stringify(node), () => this.nodes.push(node) - 1),
      link: (target) => {
        const key = 'declaration' in target ? target.declaration : target;
        links.push(cached(this.linkIndexes, key, () => this.targets.push(target) - 1));
        return links.at(-1)!;
      },
      unresolved: (at) => {
        throw new Unresolved(at);
      },
    };
  }
}

/** The checker makes one type of `'a' | 'b'` and `'b' | 'a'`, and so of two collections of them. */
function hasOrderOfItsOwn({ ts, checker }: Compilation, type: ts.Type): boolean {
  if (type.isUnion()) {
    const { Boolean, String, Number } = ts.TypeFlags;
    return !(checker.getNonNullableType(type).flags & (Boolean | String | Number));
  }
  const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const parts = isReference ? checker.getTypeArguments(type as ts.TypeReference) : type.aliasTypeArguments;
  return parts?.some((part) => part.isUnion()) ?? false;
}
