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
  schemaVersion: `SHOW GLOBAL STATUS WHERE Variable_name IN (${COUNTED_STATEMENTS.map((each) => `'Com_${each}'`).join(', ')})`,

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
  insertedId: 'LAST_INSERT_ID()',
  updateFrom: (table, source, set, match) =>
    `UPDATE ${table} JOIN (${source}) AS source ON ${match} SET ${set}`,

  async lastId(query, { schema, tableName }) {
    const sql = `SELECT CONCAT(auto_increment - 1) AS id FROM information_schema.tables
      WHERE table_schema = coalesce(?, DATABASE()) AND table_name = ?`;
    return BigInt(((await query(sql, [schema ?? null, tableName]))[0]?.id as string | null) ?? 0);
  },
  isUniqueViolation: ({ code }) => code === 'ER_DUP_ENTRY',
};
