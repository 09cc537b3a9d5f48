import { EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { suggestName } from '../core/errors/nearest-name';
import { show } from '../core/errors/show';
import { isArray, isCount } from '../core/support/guards';
import type { Column } from './columns/column';
import type { NodeBuffer, SqlValue } from './columns/sql-type';
import type { Cell } from './columns/store-value';
import type { Getter } from './columns/type-entry';
import { declaration, TYPE_TABLE } from './columns/type-table';
import { copyValue } from './copy-value';
import { rowObject } from './records/contents';
import { RecordSet } from './records/record-set';
import type { AnyRow } from './records/row-types';

/**
 * A forward-only cursor over record sets. It starts before the first row of the first set. Wherever it takes a
 * column, that is an ordinal from 0 or a name in any case.
 *
 * @example
 * const reader = new DataReader([customers, orders]);
 * while (reader.read()) names.push(reader.getString('name'));
 * reader.nextResult();
 */
export class DataReader implements Iterable<AnyRow>, AsyncIterable<AnyRow> {
  readonly #given: readonly RecordSet[];
  /** The sets as they were when reading began. */
  #pinned: readonly RecordSet[] | undefined;
  #setIndex: number = 0;
  #rowIndex: number = -1;
  #closed: boolean = false;

  /** The array may change until reading begins, and again after `reset`. */
  constructor(sets: readonly RecordSet[]) {
    this.#given = checkSets(sets);
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.#closed;
  }

  /** The set being read. */
  get currentSet(): RecordSet {
    const set = this.#sets()[this.#setIndex];
    if (set) return set;
    throw invalidRead('there are no more record sets', 'Stop when nextResult() gives false, or call reset()');
  }

  /** The columns of the set being read. */
  get columns(): readonly Column[] {
    return this.currentSet.columns;
  }

  /** A copy of the row being read. */
  get current(): AnyRow {
    return rowObject(this.columns, this.#cells());
  }

  /** Moves to the next row, and says whether there is one. At the row given to `failAt`, it throws that error on every call. */
  read(): boolean {
    const contents = RecordSet.contentsOf(this.#begin()[this.#setIndex]);
    if (!contents) return false;
    const { rows, failure } = contents;
    this.#rowIndex = Math.min(this.#rowIndex + 1, failure?.rowIndex ?? rows.length);
    if (this.#rowIndex === failure?.rowIndex) throw failure.error;
    return this.#rowIndex < rows.length;
  }

  /** Moves to just before the first row of the next set, and says whether there is one. */
  nextResult(): boolean {
    const { length } = this.#begin();
    this.#rowIndex = -1;
    return ++this.#setIndex < length;
  }

  /** Goes back to before the first row of the first set. */
  reset(): void {
    this.#demandOpen();
    [this.#pinned, this.#setIndex, this.#rowIndex] = [undefined, 0, -1];
  }

  /** Closes the reader permanently. Calling it again does nothing. */
  close(): void {
    this.#closed = true;
  }

  /** The position of a column. An exact match of the name comes before one in another case. */
  getOrdinal(name: string): number {
    const names = this.columns.map((each) => each.name);
    if (typeof name !== 'string')
      throw invalidRead(
        `${show(name)} is not a column`,
        `Use a name, or an ordinal from 0 to ${names.length - 1}`,
      );
    const exact = names.indexOf(name);
    const ordinal = exact >= 0 ? exact : names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    if (ordinal >= 0) return ordinal;
    throw invalidRead(
      `there is no column ${show(name)}`,
      suggestName(name, names).replace(/^Remove it, or u/, 'U'),
    );
  }

  /** A value of the current row, as the driver would give it. */
  get(column: number | string): SqlValue | null {
    return copyValue(this.#cells()[this.#ordinal(column)] as Cell);
  }

  /** Whether a value of the current row is null. The typed getters refuse null. */
  isNull(column: number | string): boolean {
    return this.#cells()[this.#ordinal(column)] === null;
  }

  /** The value of a text, xml or uniqueidentifier column. */
  getString(column: number | string): string {
    return this.#typed(column, 'getString') as string;
  }

  /** The value of any numeric column but a bigint. */
  getNumber(column: number | string): number {
    return this.#typed(column, 'getNumber') as number;
  }

  /** The value of a bigint column, which `get` gives as a string. */
  getBigInt(column: number | string): bigint {
    return BigInt(this.#typed(column, 'getBigInt') as string);
  }

  /** The value of a bit column. */
  getBoolean(column: number | string): boolean {
    return this.#typed(column, 'getBoolean') as boolean;
  }

  /** The value of a date or time column. */
  getDate(column: number | string): Date {
    return this.#typed(column, 'getDate') as Date;
  }

  /** The value of a binary column. */
  getBuffer(column: number | string): NodeBuffer {
    return this.#typed(column, 'getBuffer') as NodeBuffer;
  }

  /** Reads the remaining rows of the current set. */
  *[Symbol.iterator](): Iterator<AnyRow, void> {
    while (this.read()) yield this.current;
  }

  /** Reads the remaining rows of the current set, for `for await`. */
  async *[Symbol.asyncIterator](): AsyncIterator<AnyRow, void> {
    for (const row of this) yield await Promise.resolve(row);
  }

  #typed(column: number | string, getter: Getter): SqlValue {
    const value = this.get(column);
    const found = this.columns[this.#ordinal(column)]!;
    const own = TYPE_TABLE[found.type].getter;
    const right = typeof own === 'string' ? own : value === null ? getter : own(value);
    if (right !== getter)
      throw invalidRead(
        `column ${show(found.name)} is ${declaration(found)}, which ${getter} does not give`,
        `Use ${right}`,
      );
    if (value !== null) return value;
    throw invalidRead(
      `column ${show(found.name)} is null in row ${this.#rowIndex}`,
      'Ask isNull first, or use get',
    );
  }

  #ordinal(column: number | string): number {
    return isCount(column) && column < this.columns.length ? column : this.getOrdinal(column as string);
  }

  #cells(): readonly Cell[] {
    const { rows, failure } = RecordSet.contentsOf(this.currentSet)!;
    if (this.#rowIndex < 0) throw invalidRead('there is no current row yet', 'Call read() first');
    if (this.#rowIndex === failure?.rowIndex) throw failure.error;
    const cells = rows[this.#rowIndex];
    if (cells) return cells;
    throw invalidRead('the reader is past the last row', 'Stop when read() gives false');
  }

  #begin(): readonly RecordSet[] {
    const sets = this.#sets();
    return (this.#pinned ??= [...sets]);
  }

  #sets(): readonly RecordSet[] {
    this.#demandOpen();
    const pinned = this.#pinned;
    if (pinned === undefined) return checkSets(this.#given);
    if (pinned.length === this.#given.length && pinned.every((set, index) => set === this.#given[index]))
      return pinned;
    throw invalidRead(
      'the array of record sets was changed after reading began',
      'Call reset() to start again with the new sets',
    );
  }

  #demandOpen(): void {
    if (this.#closed)
      throw new EntityGeneratorError(
        'HANDLE_CLOSED',
        'Cannot read: the DataReader is closed.\nMake a new one over the same sets.',
      );
  }
}

function checkSets(sets: readonly RecordSet[]): readonly RecordSet[] {
  if (isArray(sets) && [...sets].every((set) => RecordSet.contentsOf(set))) return sets;
  throw invalidArgument(
    `DataReader needs an array of record sets, but got ${show(sets, 1)}.\nWrite new DataReader([RecordSet.of(columns, rows)]).`,
  );
}

function invalidRead(reason: string, fix: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_READ', `Cannot read: ${reason}.\n${fix}.`);
}
