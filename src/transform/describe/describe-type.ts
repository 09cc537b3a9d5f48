import type ts from 'typescript';
import type { LinkIndex, NodeIndex } from '../../sources/typescript/descriptor';
import { type Compilation, isInPackage } from '../compilation';
import { isGeneric } from './describe-node';
import { type Draft, type DraftLink, type TypeEdge, unsupported } from './draft';
import { Limits, type Lineage } from './limits';
import { TypeProblem } from './type-problem';
import type { TableEntry, TypeTable } from './type-table';
import { writtenAs } from './written-type';

interface Visit extends Lineage {
  readonly entry: TableEntry;
  /** The nearest source text that led here, for messages. */
  readonly at: ts.Node;
}

/** How far from the type argument's own data an edge leads, from a given distance. */
const DISTANCES: Readonly<Record<TypeEdge, (from: number) => number>> = {
  data: (from) => from,
  member: (from) => Math.max(from, 1),
  shape: (from) => Math.max(from, 2),
  result: (from) => Math.max(from + 1, 2),
};

/** Describes a type argument and all that it refers to. Nearest first, so a limit cuts off only what is far away. */
export function describeType(
  compilation: Compilation,
  table: TypeTable,
  typeArgument: ts.TypeNode,
  reaches: (declaration: ts.ClassLikeDeclaration, isRemote: boolean) => boolean,
): Draft {
  const { checker, scope } = compilation;
  const root = table.entryFor(checker.getTypeFromTypeNode(typeArgument), writtenAs(typeArgument));
  const queues: Visit[][] = [[{ entry: root, type: root.type, parent: undefined, at: typeArgument }], []];
  const distances = new Map<TableEntry, number>([[root, 0]]);
  const [links, late, limits] = [
    new Map<LinkIndex, DraftLink>(),
    new Set<NodeIndex>(),
    new Limits(compilation),
  ];
  let wantsMore = false;

  function unresolved({ entry }: Visit, at: ts.Node, distance: number): void {
    // Users cannot fix a package's types, so an unresolved one fails only that value.
    if (distance === 0 && !(isInPackage(at) && scope === 'project'))
      throw TypeProblem.unresolved(typeArgument, at);
    wantsMore ||= scope === 'imports' || (scope === 'globals' && !isInPackage(at));
    table.nodes[entry.index] = unsupported(`its type, ${at.getText()}, cannot be resolved`);
  }

  function visit(current: Visit, distance: number): void {
    const { entry, type } = current;
    if (distance === 0 && isGeneric(compilation, type))
      throw TypeProblem.generic(typeArgument, checker.typeToString(type));
    const reason = limits.excess(current, distance, distances.size);
    if (reason !== undefined) {
      if (!entry.description) table.nodes[entry.index] = { kind: 'unsupported', reason, isLimit: true };
      return;
    }
    if (distance === 0 && limits.isLate(type)) {
      late.add(entry.index);
      distances.set(entry, 1);
      return void queues[1]!.push(current);
    }
    const description = table.describe(entry, (declaration) => reaches(declaration, distance > 0));
    if (description.unresolved) unresolved(current, description.unresolved.at ?? current.at, distance);
    for (const link of description.links)
      if (!links.has(link)) links.set(link, { target: table.targets[link]!, isRemote: distance > 0 });
    for (const { entry: next, edge, at = current.at } of description.references) {
      const further = DISTANCES[edge](distance);
      if (further >= (distances.get(next) ?? Infinity) || (further === 0 && late.has(next.index))) continue;
      distances.set(next, further);
      (queues[further] ??= []).push({ entry: next, type: next.type, parent: current, at });
    }
  }

  for (const [distance, queue = []] of queues.entries())
    for (const each of queue) if (distances.get(each.entry) === distance) visit(each, distance);
  return {
    name: typeArgument.getText().replace(/\s+/g, ' '),
    root: root.index,
    links,
    late: [...late],
    wantsMore,
  };
}
