import type { Row } from '../../../core/model/row';
import { comparableEntry } from '../../schema/comparable';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { TableRows } from '../parent-strategy';
import type { RowRequest } from '../row-request';
import type { UnlinkedRow } from './links';

/** The rows that are waiting for a parent which refers back to them, so that the parents' table leaves none without. */
export class OwedParents {
  private readonly waiting: Map<TableModel, () => Row[]> = new Map<TableModel, () => Row[]>();

  add(table: TableModel, { target, parentFor }: ForeignKey, rows: readonly UnlinkedRow[]): void {
    this.waiting.set(target, () => rows.map(({ key }) => parentFor(pickColumns(key, table.key))));
  }

  /** What a table's planned rows owe, unless the caller gives those columns. */
  of({ table, reason, count }: RowRequest, { generator }: TableRows): OwedValues | undefined {
    const values = reason === 'planned' ? this.waiting.get(table)?.() : undefined;
    if (!values?.[0] || Object.keys(values[0]).some((name) => generator.layout.ruled.has(name)))
      return undefined;
    return new OwedValues(table, values, count);
  }
}

/** Values that some row of a request must have. They are forced only on the last rows, so the others spread as usual. */
export class OwedValues {
  private readonly columns: readonly string[];
  private readonly left: Map<unknown, Row>;

  constructor(
    private readonly table: TableModel,
    values: readonly Row[],
    private rowsLeft: number,
  ) {
    this.columns = Object.keys(values[0]!);
    this.left = new Map(values.map((each) => [this.entryIn(each), each]));
  }

  /** What the next row must have, if anything. */
  get due(): Row | undefined {
    return this.left.size >= this.rowsLeft ? this.left.values().next().value : undefined;
  }

  noteRow(row: Row): void {
    this.left.delete(this.entryIn(row));
    this.rowsLeft--;
  }

  private entryIn(row: Row): unknown {
    return comparableEntry(this.table, row, this.columns);
  }
}
