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
  schemaVersion: [SCHEMA_VERSION],
  async hasTriggers(query, table) {
    // Bit 4 of a trigger's type stands for INSERT. The built-in trigger functions only fill in columns.
    const sql = `SELECT 1 AS found FROM pg_class c WHERE oid = to_regclass($1::text) AND (
      EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_type = '3') OR EXISTS (
        SELECT FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
        WHERE tgtype & 4 > 0 AND tgenabled <> 'D' AND p.pronamespace <> 'pg_catalog'::regnamespace
          AND (tgrelid = c.oid OR tgrelid IN (SELECT relid FROM pg_partition_tree(c.oid)))))`;
    return (await query(sql, [postgres.table(table)])).length > 0;
  },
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
  insertedId: ({ counter }) =>
    counter?.sequence ? { sql: 'currval($1::regclass)', values: [counter.sequence] } : undefined,
  updateFrom,
  deferral: ({ schema }, name, isDeferred) =>
    `SET CONSTRAINTS ${postgres.table({ schema, tableName: name! })} ${isDeferred ? 'DEFERRED' : 'IMMEDIATE'}`,

  async readCounter(query, _, { counter, drawsFrom }) {
    const sequence = counter?.sequence ?? drawsFrom;
    if (sequence === undefined) return { last: 0n, direction: 1n };
    const sql = `SELECT pg_sequence_last_value(seqrelid)::text AS last, seqstart::text AS start, sign(seqincrement)::text AS direction,
        CASE WHEN has_sequence_privilege(seqrelid, 'SELECT') THEN seqrelid::regclass::text END AS readable
      FROM pg_sequence WHERE seqrelid = $1::regclass`;
    const { last, start, readable, ...row } = (await query(sql, [sequence]))[0] as Record<
      string,
      string | null
    >;
    const direction = BigInt(row.direction!);
    if (last) return { last: BigInt(last), direction };
    // After RESTART WITH, only the sequence itself shows the value that it starts from.
    const next = readable
      ? (await query(`SELECT last_value::text AS next FROM ${readable}`))[0]!.next
      : start;
    return { last: BigInt(next as string) - direction, direction };
  },
  nextId: (placeholder) => `nextval(${placeholder}::regclass)::text`,
  // Another connection may have moved it further in the meantime.
  moveCounter: (query, sequence, { last, direction }) =>
    query(
      `SELECT setval($1::regclass, ${direction > 0n ? 'greatest' : 'least'}($2::bigint, pg_sequence_last_value($1::regclass)))`,
      [sequence, String(last)],
    ),
  isForeignKeyViolation: ({ code }) => code === '23503',
  isUniqueViolation: ({ code }) => code === '23505' || code === '23P01',
};
