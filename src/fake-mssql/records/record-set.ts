import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import type { TypeSource } from '../../core/model/type-token';
import { isArray, isCount, isObject } from '../../core/support/guards';
import type { Column } from '../columns/column';
import { demandError } from '../demand-error';
import { type Contents, rowObject } from './contents';
import { entityContents } from './entity-rows';
import { randomContents } from './random-rows';
import { readColumns, readList, readRow } from './read-rows';
import type { AnyRow, RandomOptions, RowInput, RowOf } from './row-types';

const PRIVATE = Symbol('RecordSet');

/**
 * One result of a query: columns, and rows that fit them. It is immutable, and copies values on the way in and out.
 *
 * @example
 * RecordSet.of([column('id', 'int'), column('name', 'nvarchar')], [[1, 'Ada'], { id: 2 }]);
 */
export class RecordSet<Row extends object = object> {
  /** The columns, in order. */
  readonly columns: readonly Column[];
  /** The number of rows, counting those past a failure. */
  readonly rowCount: number;
  /** The seed that replays a random set. */
  readonly seed: number | undefined;
  readonly #contents: Contents;

  private constructor(token: symbol, contents: Contents) {
    if (token !== PRIVATE)
      throw invalidArgument(
        'A RecordSet is not made with new.\nUse RecordSet.of, RecordSet.random or RecordSet.fromEntities.',
      );
    this.#contents = contents;
    this.columns = contents.columns;
    this.rowCount = contents.rows.length;
    this.seed = contents.seed;
    Object.freeze(this);
  }

  /** A set of the given rows, each an array or an object. A missing value takes its column's default, or else null. */
  static of<const Columns extends readonly Column[]>(
    columns: Columns,
    rows: Iterable<NoInfer<RowInput<Columns>>>,
  ): RecordSet<RowOf<Columns>> {
    const given = readList('RecordSet.of', 'rows', rows);
    // A statement that fails may never have described its result.
    const isBlank = isArray(columns) && columns.length + given.length === 0;
    const checked = isBlank ? Object.freeze([]) : readColumns('RecordSet.of', columns);
    const cells = given.map((row, index) => readRow(checked, row, index));
    return new RecordSet(PRIVATE, { columns: checked, rows: cells });
  }

  /** A set of random rows over the whole range of each column's type. */
  static random<const Columns extends readonly Column[]>(
    columns: Columns,
    options?: NoInfer<RandomOptions<Columns>>,
  ): RecordSet<RowOf<Columns>>;
  /** A set of random rows in invented columns, named `column1`, `column2` and so on. */
  static random(columnCount: number, options?: RandomOptions): RecordSet<AnyRow>;
  static random(columns: unknown, options: RandomOptions = {}): RecordSet {
    return new RecordSet(PRIVATE, randomContents(columns, options));
  }

  /**
   * A row for each entity, and a column for each of the type's scalar properties.
   *
   * @example
   * RecordSet.fromEntities(Customer, EntityGenerator.createMany(Customer, 3));
   */
  static fromEntities<T extends object>(
    type: TypeSource<T>,
    entities: Iterable<NoInfer<T>>,
  ): RecordSet<AnyRow> {
    return new RecordSet(PRIVATE, entityContents(type, entities));
  }

  /** @internal What a set holds, or undefined for anything else. */
  static contentsOf(value: unknown): Contents | undefined {
    return isObject(value) && #contents in value ? value.#contents : undefined;
  }

  /**
   * A set that gives the rows before `rowIndex` and then fails with `error`, in place of any earlier failure.
   * With `rowCount` as the index, it fails after its last row.
   */
  failAt(rowIndex: number, error: Error): RecordSet<Row> {
    if (!isCount(rowIndex) || rowIndex > this.rowCount)
      throw invalidArgument(
        `failAt needs a row index from 0 to ${this.rowCount}, but got ${show(rowIndex)}.\nUse ${this.rowCount} to fail after the last row.`,
      );
    demandError('failAt', error);
    return new RecordSet(PRIVATE, { ...this.#contents, failure: { rowIndex, error } });
  }

  /** Copies of all the rows, as objects. A failure set with `failAt` is ignored. */
  toArray(): Row[] {
    return this.#contents.rows.map((cells) => rowObject(this.columns, cells) as Row);
  }
}
