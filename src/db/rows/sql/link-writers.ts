import type { Settings } from '../../../core/generate/options/settings';
import { columnsOf } from '../../../core/model/sql/expression';
import type { Row } from '../../../core/model/table';
import type { Stream } from '../../../core/random/stream';
import { isAbsent } from '../../../core/support/guards';
import type { BatchWriter, LinkWriter } from '../seed-target';
import { RowFitter } from './row-fitter';
import type { Session } from './session';
import type { SqlForeignKey, SqlTable } from './sql-table';
import type { StoredTables } from './stored-tables';
import { pickColumns } from './table-mapping';
import { MAX_PARAMETERS } from './table-statements';

export interface Linking {
  readonly session: Session;
  readonly settings: Settings;
  readonly stored: StoredTables;
  readonly random: () => Stream;
}

/** Makes the rows of a junction table. A link that cannot be made to fit is left out. */
export async function junctionLinks(
  foreignKey: SqlForeignKey,
  linking: Linking,
): Promise<Omit<LinkWriter, keyof BatchWriter>> {
  const { settings, stored, random } = linking;
  const { table, toOwner } = foreignKey.junction!;
  const [pools, state] = [await stored.poolsOf(table.references), await stored.stateOf(table, () => true)];
  const doubtful = table.references.filter(({ columns }) => columns.length > 1);
  const fitter = new RowFitter(table, {
    ...linking,
    state,
    pooled: table.references,
    doubtful,
    poolOf: (each) => pools.get(each)!,
  });
  const others = pools.get(table.references.find(({ columns }) => columns === foreignKey.columns)!)!;
  const fixed = new Set(toOwner.columns);
  const link = (key: Row, values: Row): Row | undefined => {
    const row = { ...values, ...toOwner.pointAt(key) };
    if (fitter.attempt({ row, fixed, entity: {} })) return undefined;
    if (settings.values === 'realistic' && linksToItself(row, foreignKey)) return undefined;
    state.add(row);
    return row;
  };
  return { settings, random, uniques: [], parents: () => others, link };
}

/** Sets a foreign key of rows that were just stored. `given` has the columns of each that the caller gave. */
export async function keyLinks(
  table: SqlTable,
  foreignKey: SqlForeignKey,
  linking: Linking,
  given: WeakMap<Row, ReadonlySet<string>>,
): Promise<LinkWriter> {
  const { settings, stored, random } = linking;
  const { nullable, nulled, columns, parentFor } = foreignKey;
  const own = nullable ? nulled : columns.filter((name) => !isSettledBefore(name, foreignKey, table));
  const pool = await stored.poolOf(foreignKey);
  const state = await stored.stateOf(table, (unique) => unique.columns.some((name) => own.includes(name)));
  const doubtful = columns.length > 1 ? [foreignKey] : [];
  const fitter = new RowFitter(table, {
    ...linking,
    state,
    pooled: [foreignKey],
    doubtful,
    poolOf: () => pool,
    only: own,
  });
  const fixed = new Set(table.columns.map(({ name }) => name).filter((name) => !own.includes(name)));
  return {
    settings,
    random,
    uniques: state.taken.filter(({ unique }) => unique.isDeclared),
    parents: () => pool,
    batchSize: MAX_PARAMETERS,
    write: (rows) => stored.statementsOf(table).update(own, rows),
    needsLink: (key) =>
      own.some((name) => !given.get(key)!.has(name)) &&
      (nullable ? own.every((name) => isAbsent(key[name])) : pool.matching(parentFor(key)).length === 0),
    link: (key, values) => {
      state.remove(key);
      fitter.fit({ row: Object.assign(key, pickColumns(values, own)), fixed, entity: {} });
      state.add(key);
      return key;
    },
  };
}

/** The columns of a row that its later links need: to find it, to refer to it, and to meet what concerns them. */
export function keptForLinks(table: SqlTable, later: readonly SqlForeignKey[]): string[] {
  const linked = later.flatMap(({ junction, columns }) => (junction ? [] : columns));
  const read = [
    ...table.checks.map(({ expression }) => columnsOf(expression)),
    ...table.uniques.map(({ columns }) => columns),
  ];
  const related = read.filter((columns) => columns.some((name) => linked.includes(name))).flat();
  return [
    ...new Set([
      ...table.key,
      ...linked,
      ...related,
      ...later.flatMap(({ junction }) => junction?.toOwner.targetColumns ?? []),
    ]),
  ];
}

function isSettledBefore(name: string, foreignKey: SqlForeignKey, table: SqlTable): boolean {
  return (
    table.key.includes(name) ||
    table.references.some((each) => each !== foreignKey && each.columns.includes(name))
  );
}

function linksToItself(row: Row, { junction, target, columns }: SqlForeignKey): boolean {
  const { toOwner } = junction!;
  return (
    toOwner.target === target &&
    columns.every((name, index) => String(row[name]) === String(row[toOwner.columns[index]!]))
  );
}
