import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import type { CounterState } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import type { TableStatements } from './table-statements';

/** Gives out the ids of one sequence, or of one counted column, to the rows of a call. */
export class IdCounter {
  constructor(private state: CounterState) {}

  get next(): bigint {
    return this.state.last + this.state.direction;
  }

  get last(): bigint {
    return this.state.last;
  }

  /** Uses up the next id. A row that was given a further one of its own moves the counter past that. */
  take(value: unknown): void {
    const { next } = this;
    this.state = { last: next, direction: this.state.direction };
    if (value !== Number(next) && /^-?\d+$/.test(String(value))) this.skipTo(BigInt(String(value)));
  }

  skipTo(last: bigint): void {
    this.state = furthest(this.state, [last]);
  }
}

/** The counters of one call. Tables that draw from one sequence share a counter. */
export class Counters {
  private readonly byName: Map<string, IdCounter> = new Map<string, IdCounter>();
  /** The columns that were given values which their sequences have not seen. */
  private readonly unseen: Map<TableColumn, TableModel> = new Map<TableColumn, TableModel>();

  constructor(private readonly statementsOf: (table: TableModel) => TableStatements) {}

  /** A column's counter, which is past every id that its rows or the database have used by now. */
  async of(table: TableModel, column: TableColumn): Promise<IdCounter> {
    const { counter: own, stored } = await this.statementsOf(table).counterAndRows(column);
    const state = furthest(own, [stored]);
    // Ids that count up start at 1, even where a sequence would start lower.
    const start = state.direction > 0n && state.last < 0n ? { ...state, last: 0n } : state;
    const counter = cached(
      this.byName,
      sequenceOf(column) ?? `${table.definition.name}\0${column.name}`,
      () => new IdCounter(start),
    );
    counter.skipTo(start.last);
    return counter;
  }

  /** Notes the columns in which these rows have values that a sequence did not give them. */
  note(table: TableModel, rows: readonly Row[]): void {
    for (const column of table.columns)
      if (sequenceOf(column) !== undefined && rows.some((row) => !isAbsent(row[column.name])))
        this.unseen.set(column, table);
  }

  /** Moves the sequences past the ids that are stored or given out. PostgreSQL does not roll that back. */
  async save(): Promise<void> {
    for (const [column, table] of this.unseen) await this.catchUp(table, column);
  }

  /** Moves a column's sequence past its rows and the ids that were given out. A sequence is never moved back. */
  async catchUp(table: TableModel, column: TableColumn): Promise<void> {
    const [sequence, statements] = [sequenceOf(column), this.statementsOf(table)];
    if (sequence === undefined) return;
    const { counter, stored } = await statements.counterAndRows(column);
    const to = furthest(counter, [stored, this.byName.get(sequence)?.last]);
    if (to !== counter) await statements.moveCounter(sequence, to);
  }

  /** Draws the ids that a row leaves to its sequences, so that a statement which is tried twice uses up only one. */
  async withIds(table: TableModel, given: Row): Promise<Row> {
    const row = { ...given };
    for (const { name, definition } of table.columns) {
      const sequence = definition.counter?.sequence;
      if (sequence !== undefined && row[name] === undefined)
        row[name] = await this.statementsOf(table).drawId(sequence);
    }
    return row;
  }
}

/** The sequence that an ordinary insert would give the column its value from. */
function sequenceOf({ definition, values }: TableColumn): string | undefined {
  return definition.counter?.sequence ?? (values.kind === 'number' ? definition.drawsFrom : undefined);
}

/** A counter, moved on to any of these ids that it has yet to give out. */
function furthest(counter: CounterState, ids: readonly (bigint | undefined)[]): CounterState {
  return ids.reduce(
    (to, last) => (last !== undefined && (last - to.last) * to.direction > 0n ? { ...to, last } : to),
    counter,
  );
}
