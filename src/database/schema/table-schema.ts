import type { RootType } from '../../model/root-type';
import type { OnDelete, PropertyModel, TypeModel, UniqueGroup } from '../../model/type-model';

export type Row = Record<string, unknown>;

/** A column whose type is known well enough to check. */
export interface TypedColumn {
  readonly name: string;
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

export interface ForeignKey {
  readonly table: TableSchema;
  /** Its name in messages. */
  readonly column: string;
  /** The properties that hold it: a column, or a relation and its join columns. */
  readonly properties: readonly string[];
  readonly target: TableSchema;
  /** The key or unique constraint that it refers to. */
  readonly targetGroup: UniqueGroup;
  readonly onDelete: OnDelete;
  /** The class expects null here. */
  readonly nullable: boolean;
  /** It is the owning side of a many-to-many relation, and refers to a list of rows. */
  readonly isList: boolean;
  /** The values that refer to each parent, in the order of `targetGroup`. A null refers to none. */
  readonly parentKeys: (row: Row) => readonly (readonly unknown[])[];
  /** The properties' values that refer to this parent, or to none. */
  readonly pointAt: (parent: Row | null) => Row;
}

export interface AutoKey {
  readonly column: PropertyModel;
  /** TypeORM gives a bigint column's values as text. */
  readonly kind: 'number' | 'bigint' | 'string';
}

/** One table, as its class describes it. */
export interface TableSchema {
  readonly name: string;
  readonly root: RootType;
  readonly model: TypeModel;
  readonly key: UniqueGroup | undefined;
  readonly autoKey: AutoKey | undefined;
  readonly typedColumns: readonly TypedColumn[];
  /** The properties for which TypeORM or the database does something. */
  readonly mapped: readonly PropertyModel[];
  readonly foreignKeys: ForeignKey[];
  readonly referencedBy: ForeignKey[];
}
