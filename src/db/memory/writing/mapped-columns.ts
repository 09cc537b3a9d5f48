import { deepClone } from '../../../core/model/instances/clone';
import { entryOf, sameness } from '../../../core/model/sameness';
import type { Row } from '../../../core/model/table';
import type { PropertyModel } from '../../../core/model/type-model';
import { Random } from '../../../core/random/random';
import { isAbsent, isArray, isObject } from '../../../core/support/guards';
import { setAt } from '../../../core/support/properties';
import { typesOf } from '../../../core/values/property-facts';
import type { ForeignKey, TableSchema } from '../schema/table-schema';

/** The values that TypeORM and the database would set on inserting a row, or on updating `before` to it. */
export function mappedValues(schema: TableSchema, row: Row, before: Row | undefined): Row {
  const values: Row = {};
  for (const property of schema.mapped) {
    const { name, column, relation } = property;
    // The other side of a relation is not stored.
    if (relation && relation.joins.length === 0 && row[name] !== undefined) values[name] = undefined;
    const isUntouched = before ? sameness(before[name]) === sameness(row[name]) : row[name] === undefined;
    const value = column && isUntouched ? (before ? onUpdate(property, row) : onInsert(property)) : undefined;
    if (value !== undefined) values[name] = value;
  }
  for (const foreignKey of schema.foreignKeys) Object.assign(values, joinValues(foreignKey, row, before));
  return values;
}

function onUpdate({ name, column }: PropertyModel, row: Row): unknown {
  if (column?.role === 'updated') return new Date();
  return column?.role === 'version' ? Number(row[name]) + 1 : undefined;
}

function onInsert(property: PropertyModel): unknown {
  const { role, default: preset } = property.column!;
  if (role === 'created' || role === 'updated') return new Date();
  if (role === 'version') return 1;
  if (role === 'uuid') return freshUuid();
  if (preset === undefined) return property.nullable ? null : undefined;
  const value =
    typeof preset === 'function' ? fromSql(String((preset as () => unknown)())) : deepClone(preset);
  const { kind } = typesOf(property)[0]!;
  if (kind === 'string' && typeof value === 'number') return String(value);
  if (typeof value !== 'string' || kind === 'string' || kind === 'literals') return value;
  // A default is often written as the database would take it: '{}' for an array, '[]' for JSON.
  if (kind === 'array' && (value === '{}' || value === '')) return [];
  if (kind === 'date') return new Date(value);
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** The usual SQL defaults. Undefined for any other, whose column is then left empty. */
function fromSql(sql: string): unknown {
  if (/^(current_timestamp|now|localtimestamp|getdate|datetime\('now')/i.test(sql)) return new Date();
  if (/uuid|newid/i.test(sql)) return freshUuid();
  if (/^(true|false|-?[\d.]+)$/i.test(sql)) return JSON.parse(sql.toLowerCase());
  return /^'((?:[^']|'')*)'(?:::.*)?$/.exec(sql)?.[1]!.replaceAll("''", "'");
}

// A seed from the environment would give every row the same one.
function freshUuid(): string {
  return new Random(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)).uuid();
}

/** Makes a relation and its join columns agree. The relation wins, unless only the columns were set or changed. */
function joinValues(foreignKey: ForeignKey, row: Row, before: Row | undefined): Row {
  const { columns, table, pointAt, parentKeys } = foreignKey;
  const name = columns[0]!;
  const joins = table.model.propertiesByName.get(name)?.relation?.joins;
  if (joins === undefined) return {};
  const related = row[name];
  if (foreignKey.isList)
    return {
      [name]: isArray(related)
        ? related.flatMap((each) => (isObject(each) ? pointAt(each)[name] : [each]))
        : [],
    };

  const keysIn = (from: Row): string =>
    parentKeys(from)
      .map((key) => String(entryOf(key)))
      .join();
  const isSilent = before ? keysIn(before) === keysIn(row) : isAbsent(related);
  if (!isSilent || joins.some(({ property }) => property === undefined))
    return isObject(related) || isAbsent(related) ? pointAt(related ?? null) : {};
  const parent = {};
  for (const { key, property } of joins) setAt(parent, key.split('.'), row[property!]);
  return pointAt(joins.some(({ property }) => isAbsent(row[property!])) ? null : parent);
}
