import { invalidArgument } from '../../../core/errors/errors';
import { className, show } from '../../../core/errors/show';
import { cloneWith, deepClone } from '../../../core/model/instances/clone';
import {
  instanceFromValues,
  refuseUnknownKeys,
  writeProperty,
} from '../../../core/model/instances/from-values';
import type { Row } from '../../../core/model/row';
import { isArray, isObject, isPlainObject } from '../../../core/support/guards';
import type { RowClass } from '../schema/row-class';

const NO_VALUES: ReadonlyMap<string, unknown> = new Map<string, unknown>();

/** The database's own copy of what the caller gave, as an instance of the table's class. */
export function toRow(schema: RowClass, given: unknown): Row {
  const { model } = schema;
  if (model.class && given instanceof model.class) return deepClone(given) as Row;
  if (!isPlainObject(given)) {
    const what = isObject(given) && !isArray(given) ? `a ${className(given)}` : show(given);
    const fix = isArray(given)
      ? 'Use addRange for several rows'
      : `Pass a ${model.name}, or a plain object of its values`;
    throw invalidArgument(`Cannot add ${what} to ${schema.name}.\n${fix}.`);
  }
  const names = Object.keys(given);
  checkColumns(schema, names);
  // Undefined means "not given", so the class's default applies, as a column's would.
  if (model.parameters.length > 0) {
    const values = Object.entries(deepClone(given)).filter(([, value]) => value !== undefined);
    return withOwnDefaults(instanceFromValues(model, new Map(values)) as Row, given);
  }
  const row = instanceFromValues(model, NO_VALUES);
  for (const name of names)
    if (given[name] !== undefined) writeProperty(model, row, name, deepClone(given[name]));
  return withOwnDefaults(row as Row, given);
}

/** A default may be an object that the class shares among all its instances. */
function withOwnDefaults(row: Row, given: Row): Row {
  for (const name in row) if (given[name] === undefined && isObject(row[name])) return deepClone(row);
  return row;
}

export function checkColumns({ model, name }: RowClass, names: readonly string[]): void {
  refuseUnknownKeys(model, names, name, 'column');
}

/** `row` with some values changed. It is changed in place where it can be, so it must be no one else's. */
export function withValues({ model }: RowClass, row: Row, changes: Row): Row {
  const names = Object.keys(changes);
  const isFixed =
    model.parameters.length > 0 &&
    (Object.isFrozen(row) || names.some((name) => model.propertiesByName.get(name)?.access === 'getter'));
  if (isFixed) return cloneWith(row, new Map(Object.entries(changes))) as Row;
  for (const name of names) writeProperty(model, row, name, changes[name]);
  return row;
}

export function withValue(schema: RowClass, row: Row, name: string, value: unknown): Row {
  if (schema.model.parameters.length > 0) return withValues(schema, row, { [name]: value });
  writeProperty(schema.model, row, name, value);
  return row;
}
