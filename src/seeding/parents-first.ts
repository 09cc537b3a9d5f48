export interface Dependency<Table> {
  readonly target: Table;
  readonly nullable: boolean;
}

/** Tables in an order in which they can be filled. In a cycle, a nullable reference gives way to one that is not. */
export function parentsFirst<Table>(
  tables: readonly Table[],
  dependenciesOf: (table: Table) => readonly Dependency<Table>[],
): Table[] {
  const ordered: Table[] = [];
  const left = new Set(tables);
  const waitsFor = (table: Table): readonly Dependency<Table>[] =>
    dependenciesOf(table).filter(({ target }) => target !== table && left.has(target));
  const leadsTo = (from: Table, goal: Table, seen: Set<Table> = new Set<Table>()): boolean =>
    from === goal ||
    (!seen.has(from) && waitsFor(from).some(({ target }) => leadsTo(target, goal, seen.add(from))));

  while (left.size > 0) {
    const ready = (isExcused: (dependency: Dependency<Table>, table: Table) => boolean): Table | undefined =>
      [...left].find((table) => waitsFor(table).every((dependency) => isExcused(dependency, table)));
    const next =
      ready(() => false) ??
      ready(({ target, nullable }, table) => nullable && leadsTo(target, table)) ??
      ready(({ nullable }) => nullable) ??
      [...left][0]!;
    ordered.push(next);
    left.delete(next);
  }
  return ordered;
}
