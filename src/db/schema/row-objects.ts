import { Delegate } from '../../core/generate/overrides/delegate';
import { withoutExact } from '../../core/generate/overrides/exact';
import { assignDefined, type Row } from '../../core/model/row';
import { isAbsent, isObject, isPlainObject } from '../../core/support/guards';
import { setAt, valueAt } from '../../core/support/properties';
import type { TableColumn } from './column';
import type { ForeignKey, TableModel } from './table';
import { type Path, pickColumns } from './table-mapping';

/** Reads some columns of the row that an object stands for. */
export function rowOf(table: TableModel, entity: object, columns: readonly string[]): Row {
  const row: Row = {};
  for (const name of columns) {
    const { property } = table.column(name);
    const value = property && valueAt(entity, property.readPath);
    setAt(row, [name], value === undefined ? undefined : property!.toStored(withoutExact(value)));
  }
  return row;
}

/** Gives an object the values of a stored row. */
export function assignRow({ mapping }: TableModel, entity: object, row: Row): object {
  for (const [name, { isVirtual, readPath, idPath, fromStored }] of mapping.properties) {
    const path = isVirtual ? idPath : readPath;
    if (path && row[name] !== undefined) setAt(entity, path, fromStored(row[name]));
  }
  return entity;
}

/** What a relation holds in place of the parent that a row refers to: an object with nothing but that parent's key. */
export function keyObject({ columns, target, targetColumns }: ForeignKey, child: Row): Row {
  const related = {};
  for (const [index, name] of targetColumns.entries())
    setAt(related, target.column(name).property?.readPath ?? [name], child[columns[index]!] ?? null);
  return related;
}

/** Whether an object has a value for each of these columns, by which its row could be found. */
export function hasKey(table: TableModel, entity: object, columns: readonly string[]): boolean {
  const isPlain = (name: string): boolean => {
    const value = valueAt(entity, table.column(name).property?.readPath ?? [name]);
    return !isAbsent(withoutExact(value)) && typeof value !== 'function';
  };
  return columns.length > 0 && columns.every(isPlain);
}

/** Makes an object refer to the parent that a row refers to, through its relation and the key's own properties. */
export function assignKey(table: TableModel, foreignKey: ForeignKey, entity: object, row: Row): void {
  const { path, columns } = foreignKey;
  assignRow(table, entity, pickColumns(row, columns));
  if (path && !table.mapping.isLazy?.(path))
    setAt(entity, path, columns.some((name) => isAbsent(row[name])) ? null : keyObject(foreignKey, row));
}

/** Reads the columns of some foreign keys from those of an object's properties that are wanted. A relation wins. */
export function keysIn(
  table: TableModel,
  foreignKeys: readonly ForeignKey[],
  entity: object,
  isWanted: (path: Path) => boolean,
): Row {
  const keys = table.newRow();
  const read = (path: Path | undefined): unknown =>
    path && isWanted(path) ? valueAt(entity, path) : undefined;
  for (const { path, columns, namedBy, target, targetColumns, pointAt } of foreignKeys) {
    let parent = read(path);
    for (const column of columns.map((name) => table.column(name))) {
      const value = read(column.property?.path);
      if (!isParentIn(column, value))
        keys[column.name] ??= isAbsent(value) ? value : column.property!.toStored(value);
      else if (namedBy.includes(column.name)) parent = value;
    }
    if (parent === null) for (const name in pointAt(null)) keys[name] ??= null;
    else if (isObject(parent)) assignDefined(keys, pointAt(rowOf(target, parent, targetColumns)));
  }
  return keys;
}

/** Where no property holds a parent, one of the key's columns may be given the parent itself. */
export function isParentIn({ values }: TableColumn, given: unknown): boolean {
  return (isPlainObject(given) && values.kind !== 'json') || Delegate.from(given) !== undefined;
}
