import type { RootType } from '../../../core/model/root-type';
import type { ForeignKeyModel, Row, TableModel } from '../../../core/model/table';
import type { OnDelete, UniqueGroup } from '../../../core/model/table-model';
import type { PropertyModel, TypeModel } from '../../../core/model/type-model';
import type { TypedColumn } from './typed-columns';

/** Its columns are one property, or a relation and its join columns. */
export interface ForeignKey extends ForeignKeyModel {
  readonly table: TableSchema;
  readonly target: TableSchema;
  /** The tables in which a parent must be: the target and any that share its table. None if it has no constraint. */
  readonly enforcedIn: readonly TableSchema[];
  /** The key or unique constraint that it refers to. */
  readonly targetGroup: UniqueGroup;
  readonly onDelete: OnDelete;
  /** The values that refer to each parent, in the order of `targetGroup`. A null refers to none. */
  readonly parentKeys: (row: Row) => readonly (readonly unknown[])[];
}

export interface AutoKey {
  readonly column: PropertyModel;
  /** TypeORM gives a bigint column's values as text. */
  readonly kind: 'number' | 'bigint' | 'string';
}

/** One table, as its class describes it. */
export interface TableSchema extends TableModel {
  readonly root: RootType;
  readonly model: TypeModel;
  /** It enforces CHECKs, partial unique indices and every foreign key. */
  readonly isStrict: boolean;
  readonly key: UniqueGroup | undefined;
  readonly autoKey: AutoKey | undefined;
  readonly typedColumns: readonly TypedColumn[];
  /** The properties for which TypeORM or the database does something. */
  readonly mapped: readonly PropertyModel[];
  readonly foreignKeys: ForeignKey[];
  readonly referencedBy: ForeignKey[];
}
