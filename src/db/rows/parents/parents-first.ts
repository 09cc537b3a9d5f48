import type { ForeignKey, TableModel } from '../../schema/table';

/** Tables in an order in which they can be filled. In a cycle, a reference that is nullable, or else deferrable, gives way. */
export function parentsFirst(
  tables: readonly TableModel[],
  listed: Pick<Set<TableModel>, 'has'>,
): TableModel[] {
  const ordered: TableModel[] = [];
  const left = new Set(tables);
  const waitsFor = (table: TableModel): readonly ForeignKey[] =>
    table.references
      .filter(({ target }) => target !== table)
      .flatMap((each) =>
        each.target.subtables.length > 0 && !listed.has(each.target)
          ? [each.target, ...each.target.subtables].map((target) => ({ ...each, target }))
          : each,
      )
      .filter(({ target }) => target !== table && left.has(target));
  const leadsTo = (
    from: TableModel,
    goal: TableModel,
    seen: Set<TableModel> = new Set<TableModel>(),
  ): boolean =>
    from === goal ||
    (!seen.has(from) && waitsFor(from).some(({ target }) => leadsTo(target, goal, seen.add(from))));

  while (left.size > 0) {
    const ready = (
      isExcused: (foreignKey: ForeignKey, table: TableModel) => boolean,
    ): TableModel | undefined =>
      [...left].find((table) => waitsFor(table).every((foreignKey) => isExcused(foreignKey, table)));
    const next =
      ready(() => false) ??
      ready(({ target, nullable }, table) => nullable && leadsTo(target, table)) ??
      ready(({ nullable }) => nullable) ??
      ready(
        ({ target, nullable, isDeferrable }, table) => nullable || (isDeferrable && leadsTo(target, table)),
      ) ??
      [...left][0]!;
    ordered.push(next);
    left.delete(next);
  }
  return ordered;
}
