import type { RootType } from '../../../core/model/root-type';
import type { TableDefinition } from '../../../core/model/sql/table-definition';
import type { Row } from '../../../core/model/table';
import type { ColumnModel } from '../../../core/model/table-model';

export type Path = readonly string[];

/** How generated objects stand for a table's rows. Rows are by column, with values as the driver takes them. */
export interface TableMapping {
  /** Its name in messages. */
  readonly name: string;
  /** The table as it is declared. The database's own catalogue adds to that, and corrects it. */
  readonly declared: TableDefinition;
  /** Whether it is made from the catalogue alone. */
  readonly isPlain?: boolean;
  root(): RootType;
  /** An object with no values yet, for a row that was stored before. */
  instance(): object;
  readonly properties: ReadonlyMap<string, ColumnProperty>;
  readonly foreignKeys: readonly MappedForeignKey[];
  /** The relations whose keys are in other tables. */
  readonly inverses: readonly MappedInverse[];
  /** Whether reading this relation would load it from the database. */
  readonly isLazy?: (path: Path) => boolean;
  /** Properties that the generator knows nothing of, and leaves out unless they are given. */
  readonly ungenerated?: readonly Path[];
  /** Where several kinds of row share the table: the column that tells them apart, and its own value first. */
  readonly discriminator?: {
    readonly column: string;
    readonly values: readonly unknown[];
    readonly isSubtable: boolean;
  };
  readonly subtables?: () => readonly TableMapping[];
  /** Set where the ancestors of each row are stored too. */
  readonly tree?: { readonly hasOneRoot: boolean };
  /** Why it can be given no rows, if it cannot. */
  readonly refusal?: () => Error;
}

export interface ColumnProperty {
  /** Absent for a column that only a relation stands for, or that is never written. */
  readonly path?: Path;
  /** Where an object has a stored row's value, which may be within a relation. */
  readonly readPath: Path;
  /** Where an object has a copy of it that is never written, as the id of a relation. */
  readonly idPath?: Path;
  readonly nullable: boolean;
  readonly role?: ColumnModel['role'];
  /** No property but a relation stands for it. */
  readonly isVirtual?: boolean;
  /** What the ORM writes where the database has no default. */
  readonly automatic?: () => unknown;
  /** It counts up, and is held as text. */
  readonly isBigId?: boolean;
  /** The SQL that reads the column as `fromStored` takes it, where that is more than its name. */
  readonly read?: (column: string) => string;
  readonly toStored: (value: unknown) => unknown;
  readonly fromStored: (value: unknown) => unknown;
}

export interface MappedForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: () => TableMapping;
  readonly targetColumns: readonly string[];
  /** The property that holds the parent. */
  readonly path?: Path;
}

export interface MappedInverse {
  readonly path: Path;
  readonly isList: boolean;
  /** The table that refers to this one, and the columns by which it does. */
  readonly child: () => TableMapping;
  readonly columns: readonly string[];
  /** For a many-to-many relation, the child is its junction table, and these columns refer to the other side. */
  readonly otherColumns?: readonly string[];
  /** Seeding makes its links. */
  readonly isOwner?: boolean;
}

export function pickColumns(row: Row, names: readonly string[]): Row {
  return Object.fromEntries(names.map((name) => [name, row[name]]));
}

export function isSameSet(names: readonly string[], others: readonly string[]): boolean {
  return names.length === others.length && names.every((name) => others.includes(name));
}
