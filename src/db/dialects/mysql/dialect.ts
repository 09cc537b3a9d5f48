import { sqlKindOf } from '../../../core/model/sql/sql-types';
import type { StoredType } from '../../../core/model/sql/stored-type';
import { isArray } from '../../../core/support/guards';
import { type Dialect, qualified } from '../dialect';
import { jsonText } from '../type-names';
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
  quote: backtick,
  table: qualified(backtick),
  placeholder: () => '?',

  readCatalogue,
  // The catalogue is slow to read and has no version, but the server counts the statements that change one.
  schemaVersion: [
    `SHOW GLOBAL STATUS WHERE Variable_name IN (${COUNTED_STATEMENTS.map((each) => `'Com_${each}'`).join(', ')})`,
    'SELECT DATABASE() AS name',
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
  isUniqueViolation: ({ code }) => code === 'ER_DUP_ENTRY',
};
