import type { Row } from '../../../core/model/row';
import { entryOf, sameness } from '../../../core/model/sameness';
import type { PropertyModel } from '../../../core/model/type-model';
import { isAbsent, isArray, isObject } from '../../../core/support/guards';
import { setAt } from '../../../core/support/properties';
import type { ClassReference, RowClass } from '../schema/row-class';
import { defaultValueOf, freshUuid } from './default-value';

/** The values that TypeORM and the database would set on inserting a row, or on updating `before` to it. */
export function mappedValues(schema: RowClass, row: Row, before: Row | undefined): Row {
  const values: Row = {};
  for (const property of schema.mapped) {
    const { name, column, relation } = property;
    // The other side of a relation is not stored.
    if (relation && relation.joins.length === 0 && row[name] !== undefined) values[name] = undefined;
    const isUntouched = before ? sameness(before[name]) === sameness(row[name]) : row[name] === undefined;
    const value = column && isUntouched ? (before ? onUpdate(property, row) : onInsert(property)) : undefined;
    if (value !== undefined) values[name] = value;
  }
  return Object.assign(values, relationValues(schema, row, before));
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
  return preset === undefined && property.nullable ? null : defaultValueOf(property);
}

/**
 * Makes each relation and its join columns agree. Relations that were set come first, so that a column which they share,
 * such as a tenant's id, is there for those that follow their columns.
 */
function relationValues(schema: RowClass, row: Row, before: Row | undefined): Row {
  const values: Row = {};
  const relations = schema.foreignKeys.filter(({ relation }) => relation !== undefined);
  const following = relations.filter((each) => followsColumns(each, row, before));
  for (const each of relations) if (!following.includes(each)) assignKeys(values, fromRelation(each, row));
  for (const each of following)
    assignKeys(
      values,
      fromColumns(each, (name) => values[name] ?? row[name]),
    );
  return values;
}

/** A relation with no parent does not empty a column that another relation needs. */
function assignKeys(values: Row, keys: Row): void {
  for (const name in keys) if (!isAbsent(keys[name]) || isAbsent(values[name])) values[name] = keys[name];
}

/** The relation wins, unless only the columns were set or changed. */
function followsColumns(
  { relation, joins, isList, parentKeys }: ClassReference,
  row: Row,
  before: Row | undefined,
): boolean {
  const keysIn = (from: Row): string =>
    parentKeys(from)
      .map((key) => String(entryOf(key)))
      .join();
  if (isList || joins.some(({ property }) => property === undefined)) return false;
  return before ? keysIn(before) === keysIn(row) : isAbsent(row[relation!]);
}

function fromRelation({ relation, isList, pointAt }: ClassReference, row: Row): Row {
  const related = row[relation!];
  if (!isList) return isObject(related) || isAbsent(related) ? pointAt(related ?? null) : {};
  const keys = isArray(related)
    ? related.flatMap((each) => (isObject(each) ? pointAt(each)[relation!] : [each]))
    : [];
  return { [relation!]: keys };
}

function fromColumns({ joins, pointAt }: ClassReference, read: (name: string) => unknown): Row {
  const parent = {};
  for (const { key, property } of joins) setAt(parent, key.split('.'), read(property!));
  return pointAt(joins.some(({ property }) => isAbsent(read(property!))) ? null : parent);
}
