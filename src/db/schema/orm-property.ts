import { EntityGeneratorError } from '../../core/errors/errors';
import { show, showThrown } from '../../core/errors/show';
import { sqlKindOf } from '../../core/model/sql/sql-types';
import { isKnown, sqlValue } from '../../core/model/sql/sql-values';
import type { StoredType } from '../../core/model/sql/stored-type';
import { unlessThrown } from '../../core/support/attempt';
import { isAbsent, isArray, isDate } from '../../core/support/guards';
import type { OrmColumn } from './orm-table';
import type { SqlForms } from './table';
import type { ColumnDefinition } from './table-definition';
import type { ColumnProperty } from './table-mapping';

type Convert = (value: unknown) => unknown;

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

const READERS: Readonly<Record<NonNullable<OrmColumn['heldAs']>, Convert>> = {
  string: (value) => (isDate(value) ? value.toISOString() : String(value)),
  number: Number,
  bigint: (value) => BigInt(value as string),
  boolean: (value) => sqlValue(value, 'boolean'),
  date: inUtc,
  json: (value) =>
    typeof value === 'string' ? (unlessThrown((): unknown => JSON.parse(value)) ?? null) : value,
};

/** How a plain object holds a column's value. A column that no ORM knows is held as the driver has it. */
export function plainProperty(
  table: string,
  { type, nullable, computed, counter, default: stated }: ColumnDefinition,
  column: OrmColumn,
  forms: SqlForms,
): ColumnProperty {
  const { property, isRequired, isRandomId, conversion, default: fallback } = column;
  const [write, read] = [writer(type, column, forms), conversion?.read ?? reader(type, column)];
  const isUnstated = fallback !== undefined && stated === undefined && !counter;
  return {
    path: computed === undefined ? [property] : undefined,
    readPath: [property],
    nullable: nullable && !isRequired,
    role: counter ? 'increment' : isRandomId ? 'uuid' : undefined,
    automatic:
      computed === undefined ? (column.automatic ?? (isUnstated ? () => fallback : undefined)) : undefined,
    toStored(value) {
      try {
        const given = column.plain ? column.plain(value) : value;
        return isAbsent(given) || !isKnown(given) ? given : write(given);
      } catch (cause) {
        throw unconvertible(`${table}.${property}`, value, cause);
      }
    },
    fromStored: (value) =>
      isAbsent(value) ? value : isKnown(value) ? (unlessThrown(() => read(value)) ?? value) : undefined,
  };
}

function writer(type: StoredType, { heldAs, members, conversion }: OrmColumn, forms: SqlForms): Convert {
  // A text is a JSON string here, though a driver would take it for a whole document.
  if (heldAs === 'json' && !conversion) return forItems(type, (item) => JSON.stringify(item));
  const isTime =
    heldAs !== undefined && type.name !== 'date' && sqlKindOf({ ...type, isList: false }) === 'date';
  const convert =
    conversion?.write ??
    (members && forItems(type, (item) => members.get(item as string) ?? item)) ??
    (isTime
      ? forItems(type, (item) => (INSTANT.test(item as string) ? new Date(item as string) : item))
      : undefined);
  return (value) => {
    const converted = convert ? convert(value) : value;
    return isAbsent(converted) ? converted : forms.parameter(converted, type);
  };
}

function reader(type: StoredType, { heldAs, members }: OrmColumn): Convert {
  const names = members && new Map([...members].map(([held, stored]) => [stored, held]));
  const read = names
    ? (item: unknown): unknown => names.get(item as string) ?? item
    : heldAs && READERS[heldAs];
  if (!read) return (value) => value;
  return (value) => {
    const items = type.isList ? sqlValue(value, 'list') : value;
    return isKnown(items) ? forItems(type, read)(items) : value;
  };
}

function forItems({ isList, name }: StoredType, convert: Convert): Convert {
  const isNested = !name.includes('json');
  const item: Convert = (each) =>
    each === null ? null : isNested && isArray(each) ? each.map(item) : convert(each);
  return isList ? (value) => (isArray(value) ? value.map(item) : value) : convert;
}

/** These ORMs take a time with no zone to be in UTC. */
function inUtc(value: unknown): Date {
  if (typeof value !== 'string') return new Date(value as number);
  const text = value
    .replace(/^[\d-]{10}$/, '$&T00:00')
    .replace(' ', 'T')
    .replace(/(?<=T.*[+-]\d\d)$/, ':00');
  return new Date(/T.*(Z|[+-][\d:]+)$/.test(text) ? text : `${text}Z`);
}

function unconvertible(path: string, value: unknown, cause: unknown): Error {
  return new EntityGeneratorError(
    'SEED_FAILED',
    `Cannot store ${path}: converting ${show(value)} for its column threw ${showThrown(cause)}. Nothing was written.\n` +
      'Give a value that it takes, in the overrides.',
    { path, cause },
  );
}
