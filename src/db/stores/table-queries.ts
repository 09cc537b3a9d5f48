import type { Row } from '../../core/model/row';
import type { Dialect, Query } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import type { UniqueConstraint } from '../schema/unique';
import { queryAbout } from './database-errors';
import { type Session, StatementValues } from './session';
import { wholeRowSql } from './whole-rows';

/** Well under PostgreSQL's 65,535 and SQLite's 32,766. */
export const MAX_PARAMETERS = 10_000;
/** SQLite joins no more than 500 queries into one. */
export const MAX_IN_UNION = 400;

/** The rows of a table that one statement takes. */
export function batchSizeOf({ columns }: TableModel): number {
  return Math.max(1, Math.floor(MAX_PARAMETERS / Math.max(1, columns.length)));
}

/** The statements that read one table. Names are quoted and values bound. */
export class TableQueries {
  protected readonly dialect: Dialect;
  protected readonly name: string;
  /** The name for a statement that must leave out the rows of inheriting tables, as a foreign key does. */
  protected readonly ownName: string;
  protected readonly query: Query;

  constructor(
    readonly table: TableModel,
    protected readonly session: Session,
  ) {
    this.dialect = session.dialect;
    this.name = session.dialect.table(table.definition);
    this.ownName = [table.definition.ownRows, this.name].filter(Boolean).join(' ');
    this.query = queryAbout(table, session);
  }

  async count(): Promise<number> {
    return Number(
      (await this.query(`SELECT count(*) AS ${this.names(['result'])} FROM ${this.name}`))[0]!.result,
    );
  }

  /** The table's count, and the number that the database has for this transaction, if it has one. */
  async countWithWorker(): Promise<[count: number, worker: number | undefined]> {
    const { workerNumber } = this.dialect;
    if (workerNumber === undefined) return [await this.count(), 0];
    const [row] = await this.query(`SELECT count(*) AS stored, ${workerNumber} AS worker FROM ${this.name}`);
    return [Number(row!.stored), row!.worker === null ? undefined : Number(row!.worker)];
  }

  /** The furthest id among the rows, in the direction in which a column counts. */
  async furthestId({ name, definition }: TableColumn, direction: bigint): Promise<bigint | undefined> {
    const furthest = `${direction > 0n ? 'max' : 'min'}(${this.names([name])})`;
    const [row] = await this.query(
      `SELECT ${this.dialect.exactly(furthest, definition.type)} AS ${this.names(['result'])} FROM ${this.name}`,
    );
    const id = /^-?\d+/.exec(String(row?.result))?.[0];
    return id === undefined ? undefined : BigInt(id);
  }

  /**
   * Reads some columns of the stored rows exactly, and the `carried` ones as the driver gives them, in a fixed order. A
   * row's `own` kind is that of the mapping, or one beneath it.
   */
  scan(columns: readonly string[], rows: 'all' | 'own', carried: readonly string[] = []): Promise<Row[]> {
    const { mapping, key } = this.table;
    const values = new StatementValues(this.dialect);
    const kind = rows === 'own' ? mapping.discriminator : undefined;
    const where = kind?.isSubtable
      ? `WHERE ${this.names([kind.column])} IN (${kind.values.map((each) => values.add(each)).join(', ')})`
      : '';
    const order = (key.length > 0 ? key : columns).map((name) => `stored_row.${this.names([name])}`);
    const others = carried
      .filter((name) => !columns.includes(name))
      .map(
        (name) =>
          `${mapping.properties.get(name)?.read?.(this.names([name])) ?? this.names([name])} AS ${this.names([name])}`,
      );
    const sql = `SELECT ${[this.exactly(columns), ...others].join(', ')} FROM ${rows === 'own' ? this.ownName : this.name} stored_row ${where} ORDER BY ${order.join(', ')}`;
    return this.query(sql, values.all);
  }

  /** The rows that have these values. */
  find(wanted: Row, rows: 'all' | 'own' = 'own'): Promise<Row[]> {
    const values = new StatementValues(this.dialect);
    const matches = Object.entries(wanted).map(
      ([name, value]) => `${this.names([name])} = ${values.add(value)}`,
    );
    return this.selectWhere(matches.join(' AND ') || '1 = 1', values.all, rows);
  }

  /** For each unique constraint, whether a stored row has these values in it. `more` is one more condition to answer. */
  async probe(
    asked: readonly (readonly [UniqueConstraint, readonly unknown[]])[],
    more?: string,
  ): Promise<boolean[]> {
    const values = new StatementValues(this.dialect);
    const conditions = asked.map(([{ parts, where }, given]) => {
      const same = parts.map(({ sql, expression }, index) => {
        const part = sql || this.names([expression.kind === 'column' ? expression.name : '']);
        return given[index] === null ? `(${part}) IS NULL` : `(${part}) = ${values.add(given[index])}`;
      });
      const all = [...same, ...(where ? [`(${where.sql})`] : [])];
      return `EXISTS (SELECT 1 FROM ${this.name} WHERE ${all.join(' AND ')})`;
    });
    const flags = [...conditions, ...(more ? [more] : [])].map(
      (each, index) => `CASE WHEN ${each} THEN 1 END AS ${this.names([`u${index}`])}`,
    );
    const { dummyTable } = this.dialect;
    const sql = `SELECT ${flags.join(', ')}${dummyTable ? ` FROM ${dummyTable}` : ''}`;
    const [row] = await this.query(sql, values.all);
    return flags.map((_, index) => Number(row?.[`u${index}`]) > 0);
  }

  protected selectWhere(condition: string, values: unknown[], rows: 'all' | 'own' = 'all'): Promise<Row[]> {
    return this.query(
      `SELECT ${wholeRowSql(this.table, this.dialect)} FROM ${rows === 'own' ? this.ownName : this.name} WHERE ${condition}`,
      values,
    );
  }

  private exactly(columns: readonly string[]): string {
    const read = (name: string): string =>
      this.dialect.exactly(this.names([name]), this.table.column(name).definition.type);
    return columns.map((name) => `${read(name)} AS ${this.names([name])}`).join(', ');
  }

  protected names(columns: readonly string[]): string {
    return columns.map((name) => this.dialect.quote(name)).join(', ');
  }
}
