import type { OnDelete } from '../../decorators/facts';
import type { RootType } from '../../generate/root-type';
import type { PropertyModel, TypeModel, UniqueGroup } from '../../model/type-model';

export type Row = Record<string, unknown>;

/** A column whose type is known well enough to check. */
export interface TypedColumn {
  readonly name: string;
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

export interface ForeignKey {
  readonly table: TableSchema;
  readonly column: string;
  readonly target: TableSchema;
  /** The key or unique column that it refers to. */
  readonly targetGroup: UniqueGroup;
  readonly onDelete: OnDelete;
  /** The class expects null here. */
  readonly nullable: boolean;
}

/** One table, as its class describes it. */
export interface TableSchema {
  readonly name: string;
  readonly root: RootType;
  readonly model: TypeModel;
  readonly key: UniqueGroup | undefined;
  readonly autoKey: { readonly column: PropertyModel; readonly isBigint: boolean } | undefined;
  readonly typedColumns: readonly TypedColumn[];
  readonly foreignKeys: ForeignKey[];
  readonly referencedBy: ForeignKey[];
}
