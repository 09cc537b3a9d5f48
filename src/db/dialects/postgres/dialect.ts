import { sqlKindOf } from '../../../core/model/sql/sql-types';
import type { StoredType } from '../../../core/model/sql/stored-type';
import { isArray, isPlainObject } from '../../../core/support/guards';
import { type Dialect, doubleQuote, qualified, updateFrom } from '../dialect';
import { jsonText } from '../type-names';
import { arrays } from './arrays';
import { readCatalogue } from './catalogue';
import { SCHEMA_VERSION } from './catalogue-query';

/** The first half of the key of our advisory locks. It has no meaning. */
const LOCK_KEY = 1_701_278_062;

const isSpatial = ({ name, isList }: StoredType): boolean => !isList && /^geo(metry|graphy)$/.test(name);

export const postgres: Dialect = {
  syntax: {},
  quote: doubleQuote,
  table: qualified(doubleQuote),
  placeholder: (position) => `$${position + 1}`,

  readCatalogue,
  schemaVersion: SCHEMA_VERSION,
  workerNumber: `(SELECT n FROM generate_series(0, 199) n WHERE pg_try_advisory_xact_lock(${LOCK_KEY}, n) LIMIT 1)`,
  isFirstWorker: `pg_try_advisory_xact_lock(${LOCK_KEY}, 0)`,

  parameter(value, type) {
    if (type.name === 'json' || type.name === 'jsonb')
      return type.isList && isArray(value) ? value.map(jsonText) : jsonText(value);
    return isPlainObject(value) && isSpatial(type) ? JSON.stringify(value) : value;
  },
  written(placeholder, type, value) {
    if (!isSpatial(type) || !String(value).startsWith('{')) return placeholder;
    const shape = `ST_GeomFromGeoJSON(${placeholder}::text)`;
    return `${type.srid ? `ST_SetSRID(${shape}, ${type.srid})` : shape}::${type.name}`;
  },
  arrays,
  typed: (placeholder, { sql }) => `CAST(${placeholder} AS ${sql})`,
  exactly: (column, type) =>
    ['text', 'number', 'boolean'].includes(sqlKindOf(type)) || type.name === 'bytea'
      ? column
      : `${column}::text`,

  overridingIdentity: 'OVERRIDING SYSTEM VALUE',
  onlyDefaults: 'DEFAULT VALUES',
  mixesDefaults: true,
  hasReturning: true,
  updateFrom,
  deferral: ({ schema }, name, isDeferred) =>
    `SET CONSTRAINTS ${postgres.table({ schema, tableName: name! })} ${isDeferred ? 'DEFERRED' : 'IMMEDIATE'}`,

  async lastId(query, _, { counter }) {
    if (counter?.sequence === undefined) return 0n;
    const sql = `SELECT coalesce(pg_sequence_last_value(seqrelid), seqstart - 1)::text AS id
      FROM pg_sequence WHERE seqrelid = $1::regclass`;
    return BigInt((await query(sql, [counter.sequence]))[0]!.id as string);
  },
  // Another connection may have moved it further in the meantime.
  moveCounter: (query, { counter }, lastId) =>
    query('SELECT setval($1::regclass, greatest($2::bigint, pg_sequence_last_value($1::regclass)))', [
      counter?.sequence,
      String(lastId),
    ]),
  isUniqueViolation: ({ code }) => code === '23505' || code === '23P01',
};
