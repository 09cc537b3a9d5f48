import type { RootType } from '../../../core/model/root-type';
import type { Row } from '../../../core/model/row';
import type { JoinModel, OnDelete, UniqueGroup } from '../../../core/model/table-model';
import type { PropertyModel, TypeModel } from '../../../core/model/type-model';
import type { TypedColumn } from './typed-columns';

/** A property or a relation that refers to other rows, as the fake database enforces it on objects. */
export interface ClassReference {
  /** The reference's name in messages. */
  readonly name: string;
  /** The properties that hold the key: some columns, or a relation and then its join columns. */
  readonly columns: readonly string[];
  /** For each column of the key: the target's property, and the property or the database column that holds it. */
  readonly joins: readonly JoinModel[];
  /** The property that holds the related object, if there is one. */
  readonly relation?: string;
  readonly nullable: boolean;
  /** The reference is the owning side of a many-to-many relation. */
  readonly isList: boolean;
  /** Gives the values of `columns` that refer to this parent, or to none. */
  readonly pointAt: (parent: Row | null) => Row;
  readonly table: RowClass;
  readonly target: RowClass;
  /** The tables in which a parent must be: the target and any that share its table. None if it has no constraint. */
  readonly enforcedIn: readonly RowClass[];
  /** The key or unique constraint that is referred to. */
  readonly targetGroup: UniqueGroup;
  readonly onDelete: OnDelete;
  /** The values that refer to each parent, in the order of `targetGroup`. A null refers to none. */
  readonly parentKeys: (row: Row) => readonly (readonly unknown[])[];
}

/** A key that the table's counter fills in. */
export interface AutoKey {
  readonly column: PropertyModel;
  /** TypeORM gives a bigint column's values as text. */
  readonly kind: 'number' | 'bigint' | 'string';
}

/** The class of a table's rows, with what each write must check of its objects. */
export interface RowClass {
  /** The table's name. */
  readonly name: string;
  readonly root: RootType;
  readonly model: TypeModel;
  /** CHECKs, partial unique indices and every foreign key are enforced. */
  readonly isStrict: boolean;
  readonly key: UniqueGroup | undefined;
  readonly autoKey: AutoKey | undefined;
  readonly typedColumns: readonly TypedColumn[];
  /** The properties for which TypeORM or the database does something. */
  readonly mapped: readonly PropertyModel[];
  readonly foreignKeys: ClassReference[];
  readonly referencedBy: ClassReference[];
  /** The join columns that several relations hold, each with those relations. */
  sharedJoins: ReadonlyMap<string, readonly ClassReference[]>;
}
