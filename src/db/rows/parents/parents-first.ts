import type { ForeignKey, TableModel } from '../../schema/table';
import { needsOwnChild } from './cycles';

/** A key by which a table comes after another. A soft one is no constraint, so it gives way in a cycle. */
export type OrderingKey = ForeignKey & { readonly isSoft?: boolean };

/** What else decides the order of tables. */
export interface TableOrder {
  /** Whether a required key that cannot be deferred may get its parents later all the same. */
  mayWait(foreignKey: ForeignKey): boolean;
  /** Whether a table should come after all those that do not need it. */
  isLast(table: TableModel): boolean;
}

/** Tables in an order in which they can be filled. In a cycle, a key that is nullable, or else one that can wait, gives way. */
export function parentsFirst(
  tables: readonly TableModel[],
  listed: Pick<Set<TableModel>, 'has'>,
  keysOf: (table: TableModel) => readonly OrderingKey[],
  order?: TableOrder,
): TableModel[] {
  const ordered: TableModel[] = [];
  const left = new Set(tables);
  const keys = new Map(tables.map((table) => [table, keysOf(table)]));
  const waitsFor = (table: TableModel): readonly OrderingKey[] =>
    keys
      .get(table)!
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

  const firstOf = (candidates: readonly TableModel[]): TableModel | undefined => {
    const ready = (
      isExcused: (foreignKey: OrderingKey, table: TableModel) => boolean,
    ): TableModel | undefined =>
      candidates.find((table) => waitsFor(table).every((foreignKey) => isExcused(foreignKey, table)));
    return (
      ready(() => false) ??
      ready(({ target, nullable, isSoft }, table) => nullable && !!isSoft && leadsTo(target, table)) ??
      ready(({ target, nullable }, table) => nullable && leadsTo(target, table)) ??
      ready(({ target, nullable, isSoft }, table) => (nullable || !!isSoft) && leadsTo(target, table)) ??
      ready(({ nullable }) => nullable) ??
      ready((each, table) => each.nullable || (!!order && needsOwnChild(table, each))) ??
      ready(
        ({ target, nullable, isDeferrable }, table) => nullable || (isDeferrable && leadsTo(target, table)),
      ) ??
      ready(
        (each, table) =>
          each.nullable || ((each.isDeferrable || !!order?.mayWait(each)) && leadsTo(each.target, table)),
      )
    );
  };
  while (left.size > 0) {
    const all = [...left];
    const next = firstOf(all.filter((table) => !order?.isLast(table))) ?? firstOf(all);
    // What is left is a cycle of constraints, in which no inference has a say.
    if (!next && all.some((table) => keys.get(table) !== table.references)) {
      for (const table of all) keys.set(table, table.references);
      continue;
    }
    ordered.push(next ?? all[0]!);
    left.delete(next ?? all[0]!);
  }
  return ordered;
}
