import { invalidArgument } from '../../../core/errors/errors';
import { suggestName } from '../../../core/errors/nearest-name';
import { listOf, show } from '../../../core/errors/show';
import { isSlip } from '../../../core/model/instances/check-keys';
import type { Row } from '../../../core/model/row';
import { entryOf, singleEntry } from '../../../core/model/sameness';
import { isAbsent, isObject } from '../../../core/support/guards';
import type { ClassReference } from '../schema/row-class';
import { describeDeclared, isOfKind } from '../schema/typed-columns';
import type { TableData } from '../storage/table-data';
import { checkColumns } from '../writing/rows';

type RowTest = (row: Row) => boolean;

/** Whether a row has all these values. */
export function matcher(store: TableData, criteria: Row, isForWrite: boolean): RowTest {
  const names = Object.keys(criteria);
  for (const name of names) checkReadable(store, name, isForWrite && isAbsent(criteria[name]));
  const tests = names.map((name) => testFor(store, name, criteria[name]));
  return (row) => tests.every((test) => test(row));
}

/**
 * A column that the class does not show may still be a property that is invisible at run time. If no row has it either,
 * that is only believed where it is likely, and where being wrong does not have a write reach every row.
 */
export function checkReadable(
  { schema, rows, size }: TableData,
  name: string,
  reachesEveryRow: boolean = false,
): void {
  const { model } = schema;
  if (model.propertiesByName.has(name)) return;
  checkColumns(schema, [name]);
  if (size === 0 || rows.some((row) => row !== undefined && name in row)) return;
  const known = model.properties.filter(({ hidden }) => !hidden).map((property) => property.name);
  if (model.completeness === 'open' && !reachesEveryRow && !isSlip(name, known, 2)) return;
  throw invalidArgument(
    `${schema.name} has no column ${show(name)}, and no row has such a property.\n${suggestName(name, known)}; if ${model.name} does declare it, mark it with @Field().`,
  );
}

function testFor(store: TableData, name: string, value: unknown): RowTest {
  if (isAbsent(value)) return (row) => isAbsent(row[name]);
  const { schema } = store;
  const isRelation = schema.model.propertiesByName.get(name)?.relation?.toMany === false;
  const foreignKey = isRelation ? schema.foreignKeys.find(({ columns }) => columns[0] === name) : undefined;
  if (foreignKey === undefined) {
    checkComparable(store, name, value);
    const wanted = singleEntry(value);
    return (row) => singleEntry(row[name]) === wanted;
  }
  // A row keeps only the key of a related object, so that is what is compared.
  const wanted = isObject(value) ? parentEntry(foreignKey, { [name]: value }) : undefined;
  if (wanted === undefined) {
    throw invalidArgument(
      `Cannot compare ${schema.name}.${name} with ${show(value)}.\nPass an object with its ${listOf(foreignKey.targetGroup.properties)}.`,
    );
  }
  return (row) => parentEntry(foreignKey, row) === wanted;
}

function parentEntry(foreignKey: ClassReference, row: Row): unknown {
  const [key] = foreignKey.parentKeys(row);
  return key && entryOf(key);
}

export function checkComparable({ schema }: TableData, column: string, value: unknown): void {
  const typed = schema.typedColumns.find(({ name }) => name === column);
  const fix =
    singleEntry(value) === undefined
      ? 'Use a function to filter on an object'
      : typed?.isEnforced && !typed.types.some((type) => isOfKind(type, value))
        ? `Pass a value of its type, ${describeDeclared(typed)}`
        : undefined;
  if (fix) throw invalidArgument(`Cannot compare ${schema.name}.${column} with ${show(value)}.\n${fix}.`);
}

/** The only slots that can match, if an index covers the criteria. */
export function indexedSlots({ uniques, references }: TableData, criteria: Row): number[] | undefined {
  for (const index of uniques) {
    const entry = index.entry(criteria);
    if (entry !== undefined) return index.slots.has(entry) ? [index.slots.get(entry)!] : [];
  }
  for (const index of references) {
    const entry = singleEntry(criteria[index.foreignKey.name]) ?? parentEntry(index.foreignKey, criteria);
    if (entry !== undefined) return index.find(entry).sort((a, b) => a - b);
  }
  return undefined;
}
