import { type Dialect, doubleQuote } from '../dialect';

export const sqlite: Dialect = {
  quote: doubleQuote,
  table: ({ tableName }) => doubleQuote(tableName),
  placeholder: () => '?',
  overridingIdentity: '',
  lastId: async (query, { tableName }) => {
    if ((await query("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")).length === 0) return 0;
    return Number((await query('SELECT seq FROM sqlite_sequence WHERE name = ?', [tableName]))[0]?.seq ?? 0);
  },
};
