import { sqlKindOf } from '../../../core/model/sql/sql-types';
import type { StoredType } from '../../../core/model/sql/stored-type';
import { isArray, isPlainObject, isValidDate } from '../../../core/support/guards';
import { causesBy, type Dialect, doubleQuote, qualified, updateFrom } from '../dialect';
import { clockText, jsonText } from '../type-names';
import { describeWait, readEffects } from './activity';
import { arrays, parameterText } from './arrays';
import { readCatalogue } from './catalogue';
import { SCHEMA_VERSION } from './catalogue-query';
import { emptyTables, restartCounters } from './reset';
import { moveCounter, readCounter } from './sequences';

/** The first half of the key of our advisory locks. It has no meaning. */
const LOCK_KEY = 1_701_278_062;

const isSpatial = ({ name, isList }: StoredType): boolean => !isList && /^geo(metry|graphy)$/.test(name);

/** The escaped form means the same whatever `standard_conforming_strings` is. */
function literal(value: unknown): string {
  const text = parameterText(value)?.replaceAll("'", "''");
  if (text === undefined) return 'NULL';
  if (!/[\\\p{Cc}]/u.test(text)) return `'${text}'`;
  const escape = (each: string): string => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `E'${text.replaceAll('\\', '\\\\').replace(/\p{Cc}/gu, escape)}'`;
}

export const postgres: Dialect = {
  syntax: { patternsSeePadding: true },
  overflows: 'operands',
  quote: doubleQuote,
  table: qualified(doubleQuote),
  placeholder: (position) => `$${position + 1}`,

  readCatalogue,
  schemaVersion: [SCHEMA_VERSION],
  ignoresSecondBegin: true,
  versionNamesDatabase: true,
  readEffects,
  emptyTables,
  restartCounters,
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
  exactly(column, type) {
    const kind = sqlKindOf(type);
    if (['text', 'number', 'boolean'].includes(kind) || type.name === 'bytea') return column;
    // JSON has dates in ISO form whatever the session's DateStyle is.
    return kind === 'date' ? `replace(to_json(${column}) #>> '{}', 'T', ' ')` : `${column}::text`;
  },

  overridingIdentity: 'OVERRIDING SYSTEM VALUE',
  onlyDefaults: 'DEFAULT VALUES',
  mixesDefaults: true,
  hasReturning: true,
  insertedId: ({ counter }) =>
    counter?.sequence ? { sql: 'currval($1::regclass)', values: [counter.sequence] } : undefined,
  updateFrom,
  deferral: ({ schema }, name, isDeferred) =>
    `SET CONSTRAINTS ${postgres.table({ schema, tableName: name! })} ${isDeferred ? 'DEFERRED' : 'IMMEDIATE'}`,

  joinInserts: (inserts) =>
    `WITH ${inserts.map((each, index) => `part_${index} AS (${each})`).join(', ')} SELECT 1`,
  readCounter,
  nextId: (placeholder) => `nextval(${placeholder}::regclass)::text`,
  moveCounter,
  script: {
    start: ["SET client_encoding = 'UTF8'", 'BEGIN', 'SET CONSTRAINTS ALL DEFERRED'],
    literal,
    async moveCounter(query, sequence, last) {
      const [row] = await query(
        "SELECT (pg_identify_object('pg_class'::regclass, $1::regclass, 0)).identity AS name",
        [sequence],
      );
      return `SELECT setval(seqrelid, greatest(${last}, seqstart, pg_sequence_last_value(seqrelid))) FROM pg_sequence
  WHERE seqrelid = ${literal(row!.name)}::regclass AND seqincrement > 0`;
    },
  },
  causeOf: causesBy([
    [/^(23505|23P01) /, 'unique'],
    [/^23503 /, 'foreign key'],
    [/^42501 .*row-level security/, 'row security'],
    [/^42501 /, 'permission'],
    [/^P000\d /, 'trigger'],
    [/^25006 /, 'read only'],
    [/^(55P03|40P01|57014) /, 'lock'],
    [/^(08\w+|57P0\d) /, 'connection'],
  ]),
  locks: { connectionId: 'pg_backend_pid()', describeWait },
};

/** The dialect for a client that writes a date in UTC where its column has no time zone. */
export const postgresInUtc: Dialect = {
  ...postgres,
  parameter(value, type) {
    const write = (each: unknown): unknown =>
      isArray(each) ? each.map(write) : isValidDate(each) ? clockText(each, 0, type) : each;
    return /^(date|timestamp without time zone)$/.test(type.name)
      ? write(value)
      : postgres.parameter(value, type);
  },
};
