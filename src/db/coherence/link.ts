import type { Row } from '../../core/model/row';
import { entryOf } from '../../core/model/sameness';
import { isAbsent } from '../../core/support/guards';
import type { TableColumn } from '../schema/column';
import { comparable } from '../schema/comparable';
import { pointers } from '../schema/foreign-key';
import type { ForeignKey, TableModel } from '../schema/table';
import { idPhraseOf, phraseOf } from './names';

/** A foreign key, or a reference that no constraint declares. */
export interface TableLink extends ForeignKey {
  /** Why a column is taken to be a reference. Absent for a foreign key. */
  readonly reason?: string;
  /** The caller stated the reference. */
  readonly isStated?: boolean;
  /** The column may refer to other tables too, through other links. */
  readonly isPolymorphic?: boolean;
  /** The column that names the target, and the name that it has there. */
  readonly typeName?: { readonly column: string; readonly value: string };
}

/** The rows that a link may refer to. */
export interface LinkedRows {
  readonly length: number;
  readonly size: number;
  at(position: number): Row | undefined;
  matching(values: Row): readonly Row[];
}

/** The one column by which others would refer to a table: its key, or else an `id` that is not declared as one. */
export function idOf({ key, uniques, columns }: TableModel): string | undefined {
  const id = columns.find(({ name, nullable }) => !nullable && name.toLowerCase() === 'id')?.name;
  const isDeclared = key.length === 1 && uniques.some(({ isKey }) => isKey);
  return isDeclared ? key[0] : (id ?? (key.length === 1 ? key[0] : undefined));
}

/** A unique column beside the key that is named as references to its table are, such as `events.event_id`. */
export function secondIdOf(table: TableModel): string | undefined {
  const isUnique = (name: string): boolean => table.uniques.some(({ columns }) => columns.join() === name);
  const phrase = idPhraseOf(table);
  return table.columns.find(({ name, nullable }) => !nullable && phraseOf(name) === phrase && isUnique(name))
    ?.name;
}

/** A link from a column to an id of a table. */
export function linkTo(
  column: TableColumn,
  target: TableModel,
  details: Pick<TableLink, 'reason' | 'isStated' | 'isPolymorphic' | 'typeName'>,
  id: string = idOf(target)!,
): TableLink {
  const { name, nullable } = column;
  const [columns, targetColumns] = [[name], [id]];
  const nulled = nullable ? columns : [];
  return {
    ...details,
    ...pointers(columns, targetColumns, nulled),
    name,
    columns,
    target,
    targetColumns,
    namedBy: columns,
    nullable,
    nulled,
    prefersParent: false,
    isDeclared: false,
    isShared: false,
    isDeferrable: false,
    constraint: undefined,
  };
}

/** A parent's key as a column with no foreign key holds it. Undefined if it cannot. */
export function heldIn(table: TableModel, { name }: TableLink, key: unknown): unknown {
  const { values } = table.column(name);
  if (table.mapping.inMemory) return key;
  return !values.fits(key) ? undefined : values.kind === 'text' ? String(key) : key;
}

/** Whether a row refers to a parent by this link. */
export function isSetIn({ columns, typeName }: TableLink, row: Row): boolean {
  return (
    columns.every((name) => !isAbsent(row[name])) && (!typeName || row[typeName.column] === typeName.value)
  );
}

/** A key for a Map that stands for the parent which a row refers to. `comparableEntry` gives the same for that parent. */
export function parentEntry({ columns, target, targetColumns }: TableLink, row: Row): unknown {
  const read = (name: string, index: number): unknown =>
    comparable(row[name], target.column(targetColumns[index]!).values);
  return entryOf(columns.map(read));
}
