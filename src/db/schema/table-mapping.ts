import type { RootType } from '../../core/model/root-type';
import type { Row } from '../../core/model/row';
import type { ColumnModel } from '../../core/model/table-model';
import type { Stream } from '../../core/random/stream';
import type { OrmTable } from './orm-table';
import type { TableDefinition } from './table-definition';

export type Path = readonly string[];

/**
 * What an ORM or a class knows of a table: the facts that it declares, and how its objects stand for rows. A row is by
 * column, with values as the store takes them.
 */
export interface TableMapping {
  /** The table's name in messages. */
  readonly name: string;
  /** The table as it is declared. The database's own catalogue adds to that, and corrects it. */
  readonly declared: TableDefinition;
  /** The objects are plain, and are generated from the catalogue's description of the table. */
  readonly isPlain?: boolean;
  /** What an ORM adds to that description. */
  readonly orm?: OrmTable;
  /**
   * Set where the objects themselves are stored. The generator meets all of their constraints, so they need no fitting.
   * `empty` has the overrides for the properties that would otherwise get rows of other tables.
   */
  readonly inMemory?: { readonly empty: Row };
  /** The type from which the objects are generated. */
  root(): RootType;
  /** Makes an object with no values yet, for a row that was stored before. */
  instance(): object;
  readonly properties: ReadonlyMap<string, ColumnProperty>;
  readonly foreignKeys: readonly MappedForeignKey[];
  /** Where objects have no property for their parents: the columns of the key that a relation's name stands for. */
  readonly parentsNamed?: ReadonlyMap<string, readonly string[]>;
  /** The relations whose keys are in other tables. */
  readonly inverses: readonly MappedInverse[];
  /** Where objects have no property for their children: the relation that a key of the overrides names, if any. */
  readonly inverseNamed?: (name: string) => MappedInverse | undefined;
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
  /** Why the table can be given no rows, if it cannot. */
  readonly refusal?: () => Error;
}

/** How an object holds one column's value. */
export interface ColumnProperty {
  /** Absent for a column that only a relation stands for, or that is never written. */
  readonly path?: Path;
  /** Where an object has a stored row's value, which may be within a relation. */
  readonly readPath: Path;
  /** Where an object has a copy of the value that is never written, as the id of a relation. */
  readonly idPath?: Path;
  /** Another name for the column: the database's where the mapping knows it by its property's, or its relation's. */
  readonly alias?: Path;
  readonly nullable: boolean;
  readonly role?: ColumnModel['role'];
  /** No property but a relation stands for the column. */
  readonly isVirtual?: boolean;
  /** What the ORM writes if it is given nothing. For an entity, the database's default comes first. */
  readonly automatic?: (random?: Stream) => unknown;
  /** The column counts up, and is held as text. */
  readonly isBigId?: boolean;
  /** The SQL that reads the column as `fromStored` takes it, where that is more than its name. */
  readonly read?: (column: string) => string;
  readonly toStored: (value: unknown) => unknown;
  readonly fromStored: (value: unknown) => unknown;
}

/** A foreign key as a mapping declares it. */
export interface MappedForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: () => TableMapping;
  readonly targetColumns: readonly string[];
  /** The property that holds the parent. */
  readonly path?: Path;
  /** A row needs a parent, whatever its columns allow. */
  readonly isRequired?: boolean;
}

/** A relation whose key is in another table. */
export interface MappedInverse {
  readonly path: Path;
  readonly isList: boolean;
  /** The table that refers to this one, and the columns by which it does. */
  readonly child: () => TableMapping;
  readonly columns: readonly string[];
  /** For a many-to-many relation, the child is its junction table, and these columns refer to the other side. */
  readonly otherColumns?: readonly string[];
  /** Seeding makes the links of this many-to-many relation. */
  readonly isOwner?: boolean;
}

export function pickColumns(row: Row, names: readonly string[]): Row {
  return Object.fromEntries(names.map((name) => [name, row[name]]));
}

export function isSameSet(names: readonly string[], others: readonly string[]): boolean {
  return names.length === others.length && names.every((name) => others.includes(name));
}
