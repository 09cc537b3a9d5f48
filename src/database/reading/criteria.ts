import { invalidArgument } from '../../errors/errors';
import { listOf, show } from '../../errors/show';
import { entryOf, singleEntry } from '../../model/sameness';
import type { Row } from '../../model/table';
import { isAbsent, isObject } from '../../support/guards';
import type { ForeignKey } from '../schema/table-schema';
import type { Store } from '../storage/store';
import { checkColumns } from '../writing/rows';

type RowTest = (row: Row) => boolean;

/** Whether a row has all these values. */
export function matcher(store: Store, criteria: Row): RowTest {
  const names = Object.keys(criteria);
  checkColumns(store.schema, names);
  const tests = names.map((name) => testFor(store, name, criteria[name]));
  return (row) => tests.every((test) => test(row));
}

function testFor(store: Store, name: string, value: unknown): RowTest {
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

function parentEntry(foreignKey: ForeignKey, row: Row): unknown {
  const [key] = foreignKey.parentKeys(row);
  return key && entryOf(key);
}

export function checkComparable({ schema }: Store, column: string, value: unknown): void {
  const typed = schema.typedColumns.find(({ name }) => name === column);
  const fix =
    singleEntry(value) === undefined
      ? 'Use a function to filter on an object'
      : typed && !typed.accepts(value)
        ? `Pass a value of its type, ${typed.wanted}`
        : undefined;
  if (fix) throw invalidArgument(`Cannot compare ${schema.name}.${column} with ${show(value)}.\n${fix}.`);
}

/** The only slots that can match, if an index covers the criteria. */
export function indexedSlots({ uniques, references }: Store, criteria: Row): number[] | undefined {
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
