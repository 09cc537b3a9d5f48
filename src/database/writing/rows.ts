import { invalidArgument } from '../../errors/errors';
import { isArray, isObject, isPlainObject } from '../../errors/guards';
import { adviceOf, Refusal } from '../../errors/refusal';
import { className, show } from '../../errors/show';
import { deepClone } from '../../generate/instances/clone';
import { instanceFromValues, valuesOf, writeProperty } from '../../generate/instances/from-values';
import { checkExtraKey } from '../../generate/overrides/check-keys';
import { cached } from '../../model/once';
import type { Row, TableSchema } from '../schema/table-schema';

const columnNames = new WeakMap<TableSchema, Set<string>>();

/** The database's own copy of what the caller gave, as an instance of the table's class. */
export function toRow(schema: TableSchema, given: unknown): Row {
  const { model } = schema;
  if (model.class && given instanceof model.class) return deepClone(given) as Row;
  if (!isPlainObject(given)) {
    const what = isObject(given) && !isArray(given) ? `a ${className(given)}` : show(given);
    const fix = isArray(given)
      ? 'Use addRange for several rows'
      : `Pass a ${model.name}, or a plain object of its values`;
    throw invalidArgument(`Cannot add ${what} to ${schema.name}.\n${fix}.`);
  }
  const values = deepClone(given);
  const names = Object.keys(values);
  checkColumns(schema, names);
  // Undefined means "not given", so the class's default applies, as a column's would.
  return instanceFromValues(
    model,
    new Map(names.flatMap((name) => (values[name] === undefined ? [] : [[name, values[name]]]))),
  ) as Row;
}

export function checkColumns(schema: TableSchema, names: readonly string[]): void {
  const known = cached(columnNames, schema, () => new Set(schema.model.properties.map(({ name }) => name)));
  for (const name of names) {
    try {
      if (!known.has(name)) checkExtraKey(schema.model, name);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw invalidArgument(`${schema.name} has no column ${show(name)}.\n${adviceOf(error.problem)}.`);
    }
  }
}

/** `row` with some values changed. It is changed in place where it can be, so it must be no one else's. */
export function withValues({ model }: TableSchema, row: Row, changes: Row): Row {
  const names = Object.keys(changes);
  const isFixed =
    model.parameters.length > 0 &&
    (Object.isFrozen(row) ||
      model.properties.some(({ name, access }) => access === 'getter' && names.includes(name)));
  if (isFixed)
    return instanceFromValues(model, new Map([...valuesOf(model, row), ...Object.entries(changes)])) as Row;
  for (const name of names) writeProperty(model, row, name, changes[name]);
  return row;
}
