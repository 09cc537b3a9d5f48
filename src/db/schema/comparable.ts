import type { Row } from '../../core/model/row';
import { entryOf } from '../../core/model/sameness';
import { truthOf } from '../../core/model/sql/evaluate-expression';
import { Interval, isKnown, JsonValue, sqlValue } from '../../core/model/sql/sql-values';
import { StoredValues } from '../../core/model/sql/stored-values';
import { cached } from '../../core/support/cache';
import { isArray, isPlainObject } from '../../core/support/guards';
import type { TableModel } from './table';

const withoutMask = (text: string): string => text.replace(/\/32$/, '');
const withoutZone = (text: string): string => text.replace(/[+-][\d:]+$/, '');
const withClockTimes = (text: string): string => text.replace(/[TZ" ]|\.000/g, '');
const withInstants = (text: string): string =>
  text.replace(/"?(\d[^",)\]]+)"?/g, (_, end: string) => JSON.stringify(sqlValue(end, 'date')));

/** By type: what makes the text that was written equal to the text that a database reads back. */
const NORMALISERS = new Map<string, (text: string) => string>([
  ['money', (text) => text.replace(/[.,]00\b|[^\d-]/g, '')],
  ['tsvector', (text) => text.replaceAll("'", '')],
  ['uuid', (text) => text.toLowerCase()],
  ['inet', withoutMask],
  ['cidr', withoutMask],
  ['timetz', withoutZone],
  ['time with time zone', withoutZone],
  ['tsrange', withClockTimes],
  ['tsmultirange', withClockTimes],
  ['tstzrange', withInstants],
  ['tstzmultirange', withInstants],
]);

const itemValues = new WeakMap<StoredValues, StoredValues>();

/** What two values must share for the database to take them as equal. `values` are those of their column, if any. */
export function comparable(value: unknown, values?: StoredValues): unknown {
  const kept = values && value !== null && isKnown(value) ? inColumn(value, values) : value;
  if (kept instanceof Interval) return kept.milliseconds;
  return kept instanceof JsonValue || isArray(kept) ? JSON.stringify(kept, withSortedKeys) : kept;
}

/** A key for a Map, which is the same for rows that the database takes as equal in these columns. */
export function comparableEntry(table: TableModel, row: Row, columns: readonly string[]): unknown {
  return entryOf(columns.map((name) => comparable(row[name], table.column(name).values)));
}

function inColumn(value: unknown, values: StoredValues): unknown {
  const { kind, type } = values;
  // Whole numbers may be too long for a number to hold.
  if (kind === 'number' && /^-?\d{16,}$/.test(String(value))) return String(value);
  if (kind === 'boolean') return truthOf(value);
  if (kind === 'json' || kind === 'interval' || kind === 'list') {
    const read = sqlValue(value, kind);
    if (!isArray(read)) return isKnown(read) ? read : value;
    const items = cached(itemValues, values, () => new StoredValues({ ...type, isList: false }));
    return read.map((item) => comparable(item, items));
  }
  const normalise = NORMALISERS.get(type.name);
  return normalise && typeof value === 'string' ? normalise(value) : values.kept(value);
}

function withSortedKeys(_: string, part: unknown): unknown {
  if (!isPlainObject(part)) return part;
  return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
}
