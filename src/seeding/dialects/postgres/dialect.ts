import { type Dialect, doubleQuote } from '../dialect';

const SEQUENCE = 'pg_get_serial_sequence($1, $2)';

export const postgres: Dialect = {
  quote: doubleQuote,
  table: ({ schema, tableName }) => (schema ? [schema, tableName] : [tableName]).map(doubleQuote).join('.'),
  placeholder: (position) => `$${position + 1}`,
  overridingIdentity: 'OVERRIDING SYSTEM VALUE',
  lastId: async (query, table, column) => {
    const sql = `SELECT pg_sequence_last_value(${SEQUENCE}::regclass) AS id`;
    return Number((await query(sql, [postgres.table(table), column]))[0]?.id ?? 0);
  },
  moveCounter: (query, table, column, lastId) =>
    query(`SELECT setval(${SEQUENCE}, $3)`, [postgres.table(table), column, lastId]),
};
