import { deepClone } from '../../../core/model/instances/clone';
import type { Row } from '../../../core/model/row';
import type { TypeModel } from '../../../core/model/type-model';
import { isMap, isObject, isPlainObject, isSet } from '../../../core/support/guards';
import { readProperty } from '../../../core/support/properties';
import { refusePromise } from '../refuse-promise';
import type { RowClass } from '../schema/row-class';
import { checkColumns, withValues } from './rows';

/** The row after an update's callback, which may change it, or return a new one or new values. */
export function changedBy(schema: RowClass, row: Row, change: (row: Row) => unknown): Row {
  const before = objectsIn(row, schema.model);
  const result = refusePromise(change(row));
  const isOfClass = schema.model.class !== undefined && result instanceof schema.model.class;
  const hasColumn =
    isPlainObject(result) &&
    Object.keys(result).some((name) => name in row || schema.model.propertiesByName.has(name));
  // `(row) => (row.address = { ... })` returns an object too, but that is a part of the row.
  if (!(isOfClass || hasColumn) || before.has(result) || objectsIn(row, schema.model).has(result))
    return deepClone(row);
  if (isOfClass) return deepClone(result as Row);
  const changes = Object.entries(result as Row).filter(([name, value]) => value !== row[name]);
  checkColumns(
    schema,
    changes.map(([name]) => name),
  );
  return withValues(schema, deepClone(row), deepClone(Object.fromEntries(changes)));
}

function objectsIn(row: Row, model: TypeModel): Set<object> {
  const found = new Set<object>([row]);
  // A value may be behind an accessor.
  for (const { name } of model.properties) found.add(Object(readProperty(row, name)) as object);
  for (const holder of found) {
    const parts =
      isSet(holder) || isMap(holder)
        ? holder.values()
        : ArrayBuffer.isView(holder)
          ? []
          : Object.values(holder);
    for (const part of parts) if (isObject(part)) found.add(part);
  }
  return found;
}
