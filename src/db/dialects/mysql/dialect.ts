import type { Row } from '../../../core/model/row';
import { sqlKindOf } from '../../../core/model/sql/sql-types';
import type { StoredType } from '../../../core/model/sql/stored-type';
import { isArray, isValidDate } from '../../../core/support/guards';
import { causesBy, type Dialect, qualified } from '../dialect';
import { literalOf } from '../literals';
import { clockText, jsonText } from '../type-names';
import { describeWait, readEffects, readOutsideKeys } from './activity';
import { backtick, readCatalogue, SYNTAX } from './catalogue';

const COUNTED_STATEMENTS = [
  'alter_table',
  'create_index',
  'create_table',
  'drop_db',
  'drop_index',
  'drop_table',
  'rename_table',
];

const isSpatial = ({ name }: StoredType): boolean => name === 'well-known text';

/** The dialect of MySQL and MariaDB. */
export const mysql: Dialect = {
  syntax: SYNTAX,
  overflows: 'unsigned',
  quote: backtick,
  table: qualified(backtick),
  placeholder: () => '?',

  readCatalogue,
  // The catalogue is slow to read and has no version, but the server counts the statements that change one.
  schemaVersion: [
    `SHOW GLOBAL STATUS WHERE Variable_name IN (${COUNTED_STATEMENTS.map((each) => `'Com_${each}'`).join(', ')})`,
    'SELECT DATABASE() AS name, @@sql_mode AS mode',
  ],

  parameter: (value, { name }) =>
    name === 'json' ? jsonText(value) : name === 'set' && isArray(value) ? value.join(',') : value,
  written: (placeholder, type) =>
    isSpatial(type) ? `ST_GeomFromText(${placeholder}${type.srid ? `, ${type.srid}` : ''})` : placeholder,
  typed: (placeholder, { sql }) => (sql ? `CAST(${placeholder} AS ${sql})` : placeholder),
  exactly: (column, type) =>
    isSpatial(type)
      ? `ST_AsText(${column})`
      : type.name === 'bigint' || sqlKindOf(type) === 'date'
        ? `CONCAT(${column})`
        : column,

  overridingIdentity: '',
  onlyDefaults: '() VALUES ()',
  mixesDefaults: true,
  // The smallest max_allowed_packet that a server has had by default is 1 MB.
  maxStatementBytes: 1_000_000,
  hasReturning: false,
  insertedId: () => ({ sql: 'LAST_INSERT_ID()' }),
  updateFrom: (table, source, set, match) =>
    `UPDATE ${table} JOIN (${source}) AS source ON ${match} SET ${set}`,

  // MySQL's information schema shows a counter as it was up to a day ago.
  async readCounter(query, table) {
    const [row] = await query(`SHOW CREATE TABLE ${mysql.table(table)}`);
    const next = /^\) ENGINE=\w+ AUTO_INCREMENT=(\d+)/m.exec(String(row?.['Create Table']))?.[1];
    return { last: BigInt(next ?? 1) - 1n, direction: 1n };
  },
  readEffects,
  async withoutKeyChecks(query, work) {
    const [{ checks }] = (await query('SELECT @@foreign_key_checks AS checks')) as [Row];
    await query('SET foreign_key_checks = 0');
    await work().finally(() => query(`SET foreign_key_checks = ${Number(checks)}`));
  },
  emptyTables: (query, filled) =>
    mysql.withoutKeyChecks!(query, async () => {
      for (const each of filled) await query(`DELETE FROM ${mysql.table(each)}`);
    }),
  async restartCounters(query, tables) {
    for (const table of tables) {
      const column = table.columns.find(({ counter }) => counter);
      if (column && (await mysql.readCounter(query, table, column)).last > 0n)
        await query(`ALTER TABLE ${mysql.table(table)} AUTO_INCREMENT = 1`);
    }
  },
  restartCommits: true,
  readOutsideKeys,
  async countOrphans(query, table) {
    const counts = table.foreignKeys.map(({ columns, target, targetColumns }) => {
      const own = columns.map((name) => `child.${backtick(name)}`);
      const same = own.map((each, index) => `parent.${backtick(targetColumns[index]!)} = ${each}`);
      return `(SELECT count(*) FROM ${mysql.table(table)} child WHERE ${own.map((each) => `${each} IS NOT NULL`).join(' AND ')}
        AND NOT EXISTS (SELECT 1 FROM ${mysql.table(target)} parent WHERE ${same.join(' AND ')}))`;
    });
    return Number((await query(`SELECT ${counts.join(' + ')} AS orphans`))[0]!.orphans);
  },
  script: {
    start: ['SET NAMES utf8mb4', 'START TRANSACTION'],
    literal: (value) => literalOf(value, (bytes) => `_utf8mb4 ${bytes}`),
  },
  causeOf: causesBy([
    [/^ER_DUP_ENTRY /, 'unique'],
    [/^ER_NO_REFERENCED_ROW/, 'foreign key'],
    [/^ER_\w*ACCESS_DENIED/, 'permission'],
    [/^ER_SIGNAL_EXCEPTION /, 'trigger'],
    [/^ER_(OPTION_PREVENTS_STATEMENT|CANT_EXECUTE_IN_READ_ONLY)/, 'read only'],
    [/^ER_LOCK_/, 'lock'],
    [/^ER_NET_PACKET_TOO_LARGE /, 'too large'],
  ]),
  locks: { connectionId: 'CONNECTION_ID()', describeWait },
};

/** The dialect for a client that writes dates in this time zone: `local`, `Z`, or such as `+09:30`. */
export function mysqlInZone(zone: string): Dialect {
  const offset = -Date.parse(`1970-01-01T00:00${zone.replace(' ', '+')}`);
  if (Number.isNaN(offset)) return mysql;
  return {
    ...mysql,
    // The client would write the same text. CHECKs must be worked out on that, and not on the local time.
    parameter: (value, type) =>
      isValidDate(value) && sqlKindOf(type) === 'date'
        ? clockText(value, offset, type)
        : mysql.parameter(value, type),
  };
}
