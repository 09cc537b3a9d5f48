import type ts from 'typescript';
import type { NodeIndex } from '../../sources/typescript/descriptor';
import { cached } from '../../support/cache';
import { isInPackage, type Compilation } from '../compilation';
import { describeNode } from './describe-node';
import { isUnresolved, unsupported, type Draft, type DraftNode, type Walk } from './draft';
import { Limits, type Lineage } from './limits';
import { TypeProblem } from './type-problem';
import { follow, writtenAs, type Written } from './written-type';

interface Visit extends Lineage {
  readonly index: NodeIndex;
  readonly written: Written | undefined;
  /** The nearest source text that led here, for messages. */
  readonly at: ts.Node;
}

/** Describes a type argument and all that it refers to. Breadth first, so a limit cuts off only what is far away. */
export function describeType(compilation: Compilation, typeArgument: ts.TypeNode): Draft {
  const { ts, checker } = compilation;
  const nodes: DraftNode[] = [];
  const queue: Visit[] = [];
  const indexes = new Map<ts.Type, Map<ts.Node | undefined, NodeIndex>>();
  const limits = new Limits(compilation);
  let current: Visit | undefined;

  const walk: Walk = {
    ...compilation,
    add: (node) => nodes.push(node) - 1,
    indexOf(type, written) {
      const bySpelling = cached(indexes, type, () => new Map<ts.Node | undefined, NodeIndex>());
      const spelling =
        written && hasOrderOfItsOwn(compilation, type) ? follow(walk, written).node : undefined;
      return cached(bySpelling, spelling, () => {
        const index = walk.add({ kind: 'unknown' });
        const at = written?.node ?? current?.at ?? typeArgument;
        queue.push({ type, written, index, parent: current, at });
        return index;
      });
    },
    unresolved(at) {
      throw TypeProblem.unresolved(typeArgument, at);
    },
  };

  function describe(visit: Visit): DraftNode {
    const { type, written, at } = visit;
    if (isUnresolved(compilation, type)) {
      // Users cannot mend a package's types, so a gap in them costs only the one value.
      return isInPackage(at) && compilation.isWholeProject
        ? unsupported(`its type, ${at.getText()}, cannot be resolved`)
        : walk.unresolved(at);
    }
    const isPattern = type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping);
    if (type.flags & ts.TypeFlags.Instantiable && !isPattern) {
      throw TypeProblem.generic(typeArgument, checker.typeToString(type));
    }
    const excess = limits.excess(visit, nodes.length);
    return excess ? unsupported(excess) : describeNode(walk, type, written);
  }

  walk.indexOf(checker.getTypeFromTypeNode(typeArgument), writtenAs(typeArgument));
  for (current of queue) nodes[current.index] = describe(current);
  return { name: typeArgument.getText().replace(/\s+/g, ' '), nodes };
}

/** The checker makes one type of `'a' | 'b'` and `'b' | 'a'`, and so of two collections of them. */
function hasOrderOfItsOwn({ ts, checker }: Compilation, type: ts.Type): boolean {
  if (type.isUnion()) return !(type.flags & ts.TypeFlags.Boolean);
  const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const parts = isReference ? checker.getTypeArguments(type as ts.TypeReference) : type.aliasTypeArguments;
  return parts?.some((part) => part.isUnion()) ?? false;
}
