import { groupBy } from '../../../core/support/group-by';
import { isDate, isObject } from '../../../core/support/guards';
import { causesBy, type Dialect, doubleQuote, type Query, updateFrom } from '../dialect';
import { literalOf } from '../literals';
import { jsonText } from '../type-names';
import { readCatalogue } from './catalogue';
import { formatTime } from './shown-types';
import { SYNTAX } from './table-statement';

export const sqlite: Dialect = {
  syntax: SYNTAX,
  quote: doubleQuote,
  table: ({ tableName }) => doubleQuote(tableName),
  placeholder: () => '?',

  readCatalogue,
  // The schema's own version number goes back with a rollback, and may then stand for another schema.
  schemaVersion: ['SELECT group_concat(sql) AS version FROM sqlite_master'],
  versionNamesDatabase: true,
  async readEffects(query) {
    const triggers = await query("SELECT tbl_name AS name, sql FROM sqlite_master WHERE type = 'trigger'");
    const onInsert = triggers.filter(({ sql }) => /\binsert\s+on\b/i.test(sql as string));
    return [...groupBy(onInsert, ({ name }) => (name as string).toLowerCase())].map(([tableName, rows]) => ({
      tableName,
      triggers: rows.map(({ sql }) => sql as string),
    }));
  },
  parameter(value, { name, format }) {
    if (name.includes('json')) return jsonText(value);
    if (typeof value === 'boolean') return Number(value);
    if (isDate(value))
      return format ? formatTime(value, format) : value.toISOString().replace('T', ' ').slice(0, -1);
    return isObject(value) && !ArrayBuffer.isView(value) ? JSON.stringify(value) : value;
  },
  typed: (placeholder, { sql }) => (sql ? `CAST(${placeholder} AS ${sql})` : placeholder),
  exactly: (column, { name }) =>
    name === 'bigint'
      ? `CASE WHEN abs(${column}) > ${Number.MAX_SAFE_INTEGER} THEN CAST(${column} AS TEXT) ELSE ${column} END`
      : column,

  overridingIdentity: '',
  onlyDefaults: 'DEFAULT VALUES',
  mixesDefaults: false,
  hasReturning: true,
  insertedId: () => ({ sql: 'CASE WHEN changes() > 0 THEN last_insert_rowid() END' }),
  updateFrom,
  deferral: (_table, _name, isDeferred) => `PRAGMA defer_foreign_keys = ${isDeferred ? 'ON' : 'OFF'}`,
  // The check fails on a key that names no unique columns, and so would every write to that table.
  countOrphans: (query, { tableName }) =>
    query('SELECT count(*) AS orphans FROM pragma_foreign_key_check(?)', [tableName]).then(
      ([row]) => Number(row!.orphans),
      () => 0,
    ),

  async readCounter(query, { tableName }) {
    const sql = 'SELECT CAST(seq AS TEXT) AS id FROM sqlite_sequence WHERE name = ?';
    const [row] = (await keepsCounters(query)) ? await query(sql, [tableName]) : [];
    return { last: BigInt((row?.id as string | undefined) ?? 0), direction: 1n };
  },
  async emptyTables(query, filled) {
    const wasDeferred =
      Number(Object.values((await query('SELECT * FROM pragma_defer_foreign_keys'))[0]!)[0]) === 1;
    await query('PRAGMA defer_foreign_keys = ON');
    try {
      for (const each of filled) await query(`DELETE FROM ${sqlite.table(each)}`);
    } finally {
      if (!wasDeferred) await query('PRAGMA defer_foreign_keys = OFF');
    }
  },
  async restartCounters(query, tables) {
    if (!(await keepsCounters(query))) return;
    const used = (await query('SELECT name FROM sqlite_sequence')).map(({ name }) => name);
    for (const { tableName } of tables)
      if (used.includes(tableName)) await query('DELETE FROM sqlite_sequence WHERE name = ?', [tableName]);
  },
  script: {
    start: ['BEGIN', 'PRAGMA defer_foreign_keys = ON'],
    literal: (value) => literalOf(value, (bytes) => `CAST(${bytes} AS TEXT)`),
  },
  causeOf: causesBy([
    [/UNIQUE constraint failed/, 'unique'],
    [/FOREIGN KEY constraint failed/, 'foreign key'],
    [/SQLITE_CONSTRAINT_TRIGGER/, 'trigger'],
    [/readonly database/, 'read only'],
    [/database (table )?is locked/, 'lock'],
  ]),
};

/** The table of counters exists once some table has had AUTOINCREMENT. */
async function keepsCounters(query: Query): Promise<boolean> {
  return (await query("SELECT 1 AS found FROM sqlite_master WHERE name = 'sqlite_sequence'")).length > 0;
}

/** SQLite's drivers bind every number as a float, which a column of text would store as "1.0". */
export function withIntegers(parameters: readonly unknown[]): unknown[] {
  return parameters.map((each) => (Number.isSafeInteger(each) ? BigInt(each as number) : each));
}
