import type { Row } from '../../../core/model/row';
import { entryOf } from '../../../core/model/sameness';
import type { RowState } from '../../../core/model/sql/evaluate-expression';
import { isKnown } from '../../../core/model/sql/sql-values';
import type { TakenValues } from '../../rows/fit/taken-values';
import { ParentPool } from '../../rows/parent-pool';
import { rowOf } from '../../schema/row-objects';
import type { TableModel } from '../../schema/table';
import { isSameSet } from '../../schema/table-mapping';
import type { UniqueConstraint } from '../../schema/unique';
import type { UniqueIndex } from '../storage/indexes';
import type { TableData } from '../storage/table-data';
import { uniqueColumnsOf } from './class-tables';

/** A table's rows as the parents of a foreign key. It reads them where they are stored, so it is always up to date. */
export class MemoryPool extends ParentPool {
  constructor(
    private readonly target: TableModel,
    private readonly data: TableData,
    private readonly columns: readonly string[],
    private readonly carried: readonly string[],
  ) {
    super(target);
  }

  override get size(): number {
    return this.data.size;
  }

  override get length(): number {
    return this.data.rows.length;
  }

  override at(position: number): Row | undefined {
    const stored = this.data.rows[position];
    const row = stored && rowOf(this.target, stored, this.columns);
    for (const name of row ? this.carried : []) row![name] = stored![name];
    return row;
  }

  override holesAt(position: number): number {
    return this.data.holesAt(position);
  }

  override matching(values: Row): readonly Row[] {
    const index = indexOver(this.data, Object.keys(values));
    if (!index) return super.matching(values);
    const slot = slotIn(index, this.data, values);
    return slot === undefined ? [] : [this.at(slot)!];
  }
}

/** The unique index that has exactly these columns and every row. */
export function indexOver(
  { uniques, schema }: TableData,
  columns: readonly string[],
): UniqueIndex | undefined {
  return uniques.find(({ group }) => !group.where && isSameSet(uniqueColumnsOf(schema, group), columns));
}

/** The place of the row that has these values in an index. */
export function slotIn(
  { slots, group }: UniqueIndex,
  { schema }: TableData,
  values: Row,
): number | undefined {
  return slots.get(entryOf(uniqueColumnsOf(schema, group).map((name) => values[name])));
}

/** The values that are taken in one of a table's indexes. A partial index is taken to cover the row in question. */
export class IndexedValues implements TakenValues {
  readonly columns: readonly string[];
  readonly isExact: boolean = true;

  constructor(
    readonly unique: UniqueConstraint,
    private readonly index: UniqueIndex,
    private readonly data: TableData,
  ) {
    this.columns = unique.columns;
  }

  get size(): number {
    return this.index.slots.size;
  }

  has(row: Row): boolean {
    return slotIn(this.index, this.data, row) !== undefined;
  }

  isTakenIn(state: RowState): boolean {
    const row = Object.fromEntries(this.columns.map((name) => [name, state.read(name)]));
    return Object.values(row).every(isKnown) && this.has(row);
  }
}
