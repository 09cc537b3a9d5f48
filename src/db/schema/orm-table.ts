import type { OrmValues } from '../../core/model/sql/orm-column';
import type { StoredType } from '../../core/model/sql/stored-type';
import type { Stream } from '../../core/random/stream';
import type { TableName } from './table-definition';

/** What an ORM whose rows are plain objects knows of a table. The catalogue gives the rest, and still binds. */
export interface OrmTable extends TableName {
  /** The table's name in calls and in messages. */
  readonly name: string;
  /** What else a call may name it by, such as the ORM's own object for it. Absent if the ORM cannot query the table. */
  readonly aliases?: readonly unknown[];
  readonly columns: readonly OrmColumn[];
  readonly relations: readonly OrmRelation[];
  /** The SQL that reads a column, where the client could not read it as it is, or not exactly. */
  readonly read?: (column: string, type: StoredType) => string;
}

export interface OrmColumn extends OrmValues {
  /** Its name in the database. */
  readonly name: string;
  /** The ORM may be set to spell that name in another case, such as snake_case. */
  readonly mayBeRecased?: boolean;
  readonly property: string;
  readonly isRequired?: boolean;
  /** Turns the ORM's own objects, such as a decimal, into plain values. Null stands for SQL's NULL. */
  readonly plain?: (value: unknown) => unknown;
  /** Gives the value that the ORM would write itself. With `random`, the value should repeat for a seed. */
  readonly automatic?: (random?: Stream) => unknown;
  /** No two of those values are ever equal. */
  readonly isRandomId?: boolean;
  /** What the ORM takes the column's default to be. It is written only if the database has none. */
  readonly default?: unknown;
}

/** A relation, as one of its two sides declares it. Columns are named by their properties. */
export interface OrmRelation {
  /** Absent for a foreign key that is no property. */
  readonly name?: string;
  readonly properties: readonly string[];
  readonly target: TableName;
  readonly targetProperties: readonly string[];
  readonly isList?: boolean;
  /** Whether this side has the key. Absent where the ORM does not say. */
  readonly holdsKey?: boolean;
  /** For a many-to-many relation: the junction table, and its properties that refer to this side and to the target. */
  readonly through?: {
    readonly table: TableName;
    readonly properties: readonly string[];
    readonly targetProperties: readonly string[];
  };
}
