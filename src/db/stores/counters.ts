import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import type { CounterState } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { queryAbout } from './database-errors';
import type { Session } from './session';
import { TableQueries } from './table-queries';

/** Gives out the ids of one sequence, or of one counted column, to the rows of a call. */
export class IdCounter {
  constructor(private state: CounterState) {}

  get next(): bigint {
    return this.state.last + this.state.direction;
  }

  /** Only the database can number the rows. */
  get isHidden(): boolean {
    return this.state.isHidden === true;
  }

  get last(): bigint {
    return this.state.last;
  }

  /** Uses up the next id. A row that was given a further one of its own moves the counter past that. */
  take(value: unknown): void {
    const { next } = this;
    this.state = { last: next, direction: this.state.direction, isHidden: this.state.isHidden };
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

  constructor(private readonly session: Session) {}

  /** A column's counter, which is past every id that its rows or the database have used by now. */
  async of(table: TableModel, column: TableColumn): Promise<IdCounter> {
    const [own, stored] = await this.read(table, column);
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
    this.unseen.clear();
  }

  /** Moves a column's sequence past its rows and the ids that were given out. A sequence is never moved back. */
  async catchUp(table: TableModel, column: TableColumn): Promise<void> {
    const sequence = sequenceOf(column);
    if (sequence === undefined) return;
    const [counter, stored] = await this.read(table, column);
    const to = furthest(counter, [stored, this.byName.get(sequence)?.last]);
    if (to !== counter && !counter.isHidden)
      await this.session.dialect.moveCounter?.(queryAbout(table, this.session), sequence, counter, to);
  }

  /** Gives a row the ids that it leaves to the database, for a statement that is tried twice or is put off. */
  async withIds(table: TableModel, given: Row): Promise<Row> {
    const { dialect } = this.session;
    const row = { ...given };
    for (const column of table.columns) {
      const { name, definition } = column;
      if (definition.counter === undefined || row[name] !== undefined) continue;
      const { sequence } = definition.counter;
      if (sequence !== undefined && dialect.nextId) {
        const sql = `SELECT ${dialect.nextId(dialect.placeholder(0))} AS id`;
        row[name] = idValue(
          column,
          BigInt((await queryAbout(table, this.session)(sql, [sequence]))[0]!.id as string),
        );
      } else {
        const counter = await this.of(table, column);
        counter.take((row[name] = idValue(column, counter.next)));
      }
    }
    return row;
  }

  /** Where a column's counter stands, and the furthest id among the rows. */
  protected async read(table: TableModel, column: TableColumn): Promise<[CounterState, bigint | undefined]> {
    const { session } = this;
    const counter = await session.dialect.readCounter(
      queryAbout(table, session),
      table.definition,
      column.definition,
    );
    return [counter, await new TableQueries(table, session).furthestId(column, counter.direction)];
  }
}

/** An id as its column's property holds it. */
export function idValue({ property }: TableColumn, id: bigint): string | number {
  return property?.isBigId || !Number.isSafeInteger(Number(id)) ? String(id) : Number(id);
}

/** The sequence that an ordinary insert would give the column its value from. */
export function sequenceOf({ definition, values }: TableColumn): string | undefined {
  return definition.counter?.sequence ?? (values.kind === 'number' ? definition.drawsFrom : undefined);
}

/** A counter, moved on to any of these ids that it has yet to give out. */
function furthest(counter: CounterState, ids: readonly (bigint | undefined)[]): CounterState {
  return ids.reduce(
    (to, last) => (last !== undefined && (last - to.last) * to.direction > 0n ? { ...to, last } : to),
    counter,
  );
}
