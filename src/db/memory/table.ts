import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { deepClone } from '../../core/model/instances/clone';
import type { Row } from '../../core/model/row';
import { isObject, isPlainObject } from '../../core/support/guards';
import type { Engine } from './engine';
import { generateRows } from './generating/generate-rows';
import { joinRows } from './reading/join';
import { findByKey, select } from './reading/select';
import type { TableData } from './storage/table-data';
import { changedBy } from './writing/changed-row';
import { checkColumns, toRow, withValues } from './writing/rows';

/** One table, as one holder of access sees it. Its methods are described by the `Table` interface. */
export class TableHandle {
  readonly #engine: Engine;
  readonly #open: () => TableData;

  /** `open` gives the store, or throws if this handle may not be used now. */
  constructor(engine: Engine, open: () => TableData) {
    this.#engine = engine;
    this.#open = open;
  }

  get nextId(): number | bigint {
    return this.#counted().nextId;
  }

  set nextId(id: number | bigint) {
    const store = this.#counted();
    if (!(typeof id === 'bigint' || Number.isSafeInteger(id)) || id < 1) {
      throw invalidArgument(
        `The next id of ${store.schema.name} cannot be ${show(id)}.\nGive it a whole number from 1.`,
      );
    }
    store.nextId = store.schema.autoKey?.kind === 'bigint' ? BigInt(id) : Number(id);
  }

  add(row: unknown): Row {
    const store = this.#open();
    return store.copy(this.#engine.write((statement) => statement.insert(store, toRow(store.schema, row))));
  }

  addRange(rows: Iterable<unknown>): Row[] {
    const store = this.#open();
    if (typeof rows?.[Symbol.iterator] !== 'function' || typeof rows === 'string') {
      throw invalidArgument(
        `Cannot add ${show(rows)} to ${store.schema.name} as a range.\nPass an array of rows, or use add for one.`,
      );
    }
    const own = Array.from(rows, (row) => toRow(store.schema, row));
    return this.#engine
      .write((statement) => own.map((row) => statement.insert(store, row)))
      .map((row) => store.copy(row));
  }

  create(...rest: unknown[]): Row {
    return this.createMany(1, ...rest)[0]!;
  }

  createMany(count: unknown, ...rest: unknown[]): Row[] {
    return generateRows(this.#engine, this.#open(), count, rest);
  }

  get(key: unknown): Row | undefined {
    const store = this.#open();
    const row = findByKey(store, key);
    return row && store.copy(row);
  }

  find(filter: unknown): Row | undefined {
    const store = this.#open();
    const [found] = select(store, filter, 'first');
    return found && store.copy(found.row);
  }

  where(filter: unknown): Row[] {
    const store = this.#open();
    return select(store, filter).map(({ row }) => store.copy(row));
  }

  count(filter?: unknown): number {
    return filter === undefined ? this.#open().size : select(this.#open(), filter).length;
  }

  [Symbol.iterator](): Iterator<Row> {
    const store = this.#open();
    return lazyCopies(store, [...store.rows]);
  }

  updateWhere(filter: unknown, change: unknown): number {
    const store = this.#open();
    const { schema } = store;
    if (isPlainObject(change)) checkColumns(schema, Object.keys(change));
    else if (typeof change !== 'function') {
      throw invalidArgument(
        `Cannot update ${schema.name} with ${show(change)}.\nPass the new values, or a function that changes the row.`,
      );
    }
    const changed = (row: Row): Row =>
      isPlainObject(change)
        ? withValues(
            schema,
            store.copy(row),
            Object.values(change).some(isObject) ? deepClone(change) : change,
          )
        : changedBy(schema, store.copy(row), change as (row: Row) => unknown);

    return this.#engine.write((statement) => {
      const rows = new Map(select(store, filter, 'write').map(({ slot, row }) => [slot, changed(row)]));
      statement.replace(store, rows);
      return rows.size;
    });
  }

  removeWhere(filter: unknown): number {
    const store = this.#open();
    return this.#engine.write((statement) => {
      const slots = select(store, filter, 'write').map(({ slot }) => slot);
      statement.remove(store, slots);
      return slots.length;
    });
  }

  clear(): void {
    this.removeWhere({});
  }

  join(other: unknown, on: unknown, otherOn: unknown): [Row, Row | null][] {
    return this.#join(other, on, otherOn, false);
  }

  leftJoin(other: unknown, on: unknown, otherOn: unknown): [Row, Row | null][] {
    return this.#join(other, on, otherOn, true);
  }

  #join(other: unknown, on: unknown, otherOn: unknown, keepUnmatched: boolean): [Row, Row | null][] {
    if (!(other instanceof TableHandle))
      throw invalidArgument(`Cannot join with ${show(other)}.\nPass a table, such as db.tables.roles.`);
    return joinRows({ store: this.#open(), on }, { store: other.#open(), on: otherOn }, keepUnmatched);
  }

  #counted(): TableData {
    const store = this.#open();
    if (store.schema.autoKey) return store;
    throw invalidArgument(
      `${store.schema.name} has no counter.\nOnly a single number or bigint @Key() has one.`,
    );
  }
}

function* lazyCopies(store: TableData, rows: readonly (Row | undefined)[]): Generator<Row, void> {
  for (const row of rows) if (row !== undefined) yield store.copy(row);
}
