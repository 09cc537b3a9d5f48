import type { Row } from '../../core/model/row';
import { isAbsent } from '../../core/support/guards';
import type { ForeignKey, TableModel } from '../schema/table';
import type { KnownRows } from './given/known-rows';
import type { KnownRow } from './row-request';

/** The lists are replaced, not changed, so that the many rows of a batch can share an empty one. */
const NONE: readonly never[] = [];

/** What is decided about the parents of one row. */
export class RowParents {
  /** The key columns that have their values. */
  readonly values: Row;
  /** The stored rows that the row refers to so far. */
  rows: readonly KnownRow[] = NONE;
  /** The keys that were given only as a value, whose relations stay unset. */
  unloaded: readonly ForeignKey[] = NONE;
  /** Required keys in a cycle, which hold any value until their parents are stored. */
  deferred: readonly ForeignKey[] = NONE;
  /** Required keys to the row's own table, for which no other row is left. */
  toItself: readonly ForeignKey[] = NONE;
  private given: readonly string[] = NONE;

  constructor(
    readonly table: TableModel,
    preset: Row | undefined,
  ) {
    this.values = table.newRow();
    if (preset) this.give(preset);
  }

  /** Takes values of the caller's. The first that a column is given stands. */
  give(values: Row): void {
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined || this.given.includes(name)) continue;
      this.values[name] = value;
      this.given = [...this.given, name];
    }
  }

  /** Notes a parent, and gives the values that refer to it. */
  pointAt(foreignKey: ForeignKey, parent: KnownRow): Row {
    this.rows = [...this.rows, parent];
    return foreignKey.pointAt(parent.row);
  }

  isDecided({ columns }: ForeignKey): boolean {
    return (
      columns.every((name) => !isAbsent(this.values[name])) ||
      columns.some((name) => this.values[name] === null)
    );
  }

  /** Whether a key's parent is stored before the row is. */
  isPooled(foreignKey: ForeignKey): boolean {
    return !this.deferred.includes(foreignKey) && !this.toItself.includes(foreignKey);
  }

  /** The columns that fitting must not change: those that were given, and those on which several parents agree. */
  fixedColumns(): string[] {
    const { values, given, table } = this;
    if (Object.keys(values).length === 0) return [];
    const isShared = (name: string): boolean =>
      table.references.filter(({ columns }) => columns.includes(name)).length > 1;
    return Object.keys(values).filter(
      (name) => given.includes(name) || (!isAbsent(values[name]) && isShared(name)),
    );
  }

  /** What a relation holds for a row: its parent's object, or null. Undefined if that object is not known. */
  relatedBy(foreignKey: ForeignKey, row: Row, known: KnownRows): unknown {
    if (this.unloaded.includes(foreignKey)) return undefined;
    return foreignKey.columns.some((name) => row[name] === null)
      ? null
      : known.parentOf(foreignKey, row)?.entity;
  }
}
