import type { Row } from '../../core/model/row';
import type { CounterState, Dialect } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { ForeignKey, TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import type { UniqueConstraint } from '../schema/unique';
import { DatabaseErrors } from './database-errors';
import { insertStatement } from './insert-statement';
import { type Session, StatementValues } from './session';
import { wholeRowSql } from './whole-rows';

/** Well under PostgreSQL's 65,535 and SQLite's 32,766. */
export const MAX_PARAMETERS = 10_000;
/** SQLite joins no more than 500 queries into one. */
export const MAX_IN_UNION = 400;

/** The statements about one table. Names are quoted and values bound. */
export class TableStatements {
  private readonly dialect: Dialect;
  private readonly name: string;

  constructor(
    protected readonly table: TableModel,
    private readonly session: Session,
  ) {
    this.dialect = session.dialect;
    this.name = session.dialect.table(table.definition);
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

  async hasTriggers(): Promise<boolean> {
    return (await this.dialect.hasTriggers?.(this.query, this.table.definition)) === true;
  }

  /** Where a column's counter stands, and the furthest id among the rows in the direction in which it counts. */
  async counterAndRows({
    name,
    definition,
  }: TableColumn): Promise<{ counter: CounterState; stored?: bigint }> {
    const counter = await this.dialect.readCounter(this.query, this.table.definition, definition);
    const furthest = `${counter.direction > 0n ? 'max' : 'min'}(${this.names([name])})`;
    const [row] = await this.query(
      `SELECT ${this.dialect.exactly(furthest, definition.type)} AS ${this.names(['result'])} FROM ${this.name}`,
    );
    const id = /^-?\d+/.exec(String(row?.result))?.[0];
    return { counter, stored: id === undefined ? undefined : BigInt(id) };
  }

  async moveCounter(sequence: string, to: CounterState): Promise<void> {
    await this.dialect.moveCounter?.(this.query, sequence, to);
  }

  /** Uses up a sequence's next id. Undefined where a rollback would give it back anyway. */
  async drawId(sequence: string): Promise<unknown> {
    const next = this.dialect.nextId?.(this.dialect.placeholder(0));
    return next && (await this.query(`SELECT ${next} AS id`, [sequence]))[0]!.id;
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
    const sql = `SELECT ${[this.exactly(columns), ...others].join(', ')} FROM ${this.name} stored_row ${where} ORDER BY ${order.join(', ')}`;
    return this.query(sql, values.all);
  }

  /** The rows that have these values. */
  find(wanted: Row): Promise<Row[]> {
    const values = new StatementValues(this.dialect);
    const matches = Object.entries(wanted).map(
      ([name, value]) => `${this.names([name])} = ${values.add(value)}`,
    );
    return this.selectWhere(matches.join(' AND ') || '1 = 1', values.all);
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

  /** Gives what stores the rows. A column that a row has no value for is left to its default. */
  prepareInsert(rows: readonly Row[]): () => Promise<void> {
    const statements: [string, unknown[]][] = [];
    const set = this.table.columns.filter(({ name }) => rows.some((row) => row[name] !== undefined));
    const defaulted = this.dialect.mixesDefaults ? [] : set.filter(({ hasDefault }) => hasDefault);
    const isAlike = (row: Row, other: Row): boolean =>
      set.length > 0 &&
      defaulted.every(({ name }) => (row[name] === undefined) === (other[name] === undefined));
    for (let start = 0, end = 1; start < rows.length; start = end++) {
      while (end < rows.length && isAlike(rows[start]!, rows[end]!)) end++;
      const columns = set.filter(
        (each) => !defaulted.includes(each) || rows[start]![each.name] !== undefined,
      );
      statements.push(insertStatement(this.table, this.dialect, columns, rows.slice(start, end)));
    }
    return async () => {
      for (const statement of statements) await this.query(...statement);
    };
  }

  /** Gives the row as it was stored. */
  async insertOne(given: Row): Promise<Row> {
    const { dialect, table } = this;
    const row = { ...given };
    // Without RETURNING, the row could not be found again by a key that the database makes.
    for (const { name, definition } of dialect.hasReturning
      ? []
      : table.key.map((each) => table.column(each)))
      if (row[name] === undefined && definition.default !== undefined)
        row[name] = (await this.query(`SELECT ${definition.default} AS result`))[0]!.result;
    const [sql, values] = insertStatement(
      table,
      dialect,
      table.columns.filter(({ name }) => row[name] !== undefined),
      [row],
    );
    const [returned] = await this.query(
      dialect.hasReturning ? `${sql} RETURNING ${wholeRowSql(this.table, this.dialect)}` : sql,
      values,
    );
    if (returned) return returned;
    if (dialect.insertedId === undefined) return row;
    const found = await this.findInserted(row);
    if (found) return found;
    // A row that cannot be found again by its values may well be stored, unless a trigger has had its say.
    if (!(await this.hasTriggers())) return row;
    throw new DatabaseErrors(table, this.session).failed(
      'a trigger or a rule of the table did not store the row',
      'Give values that it keeps',
    );
  }

  /** Finds the row that was just inserted, where the INSERT did not return it. */
  private async findInserted(row: Row): Promise<Row | undefined> {
    const { dialect, table } = this;
    const counted = table.key.find((name) => row[name] === undefined);
    if (table.key.length > 0 && counted === undefined)
      return (await this.find(pickColumns(row, table.key)))[0];
    const id = counted && dialect.insertedId?.(table.column(counted).definition);
    if (id) return (await this.selectWhere(`${this.names([counted])} = ${id.sql}`, id.values ?? []))[0];
    const isPlain = ([name, value]: [string, unknown]): boolean =>
      ['string', 'number'].includes(typeof value) && table.column(name).values.kind !== 'json';
    return (await this.find(Object.fromEntries(Object.entries(row).filter(isPlain)))).at(-1);
  }

  /** Each of `rows` has a key, and the new values of `columns`. */
  async update(columns: readonly string[], rows: readonly Row[]): Promise<void> {
    const { dialect, name: table } = this;
    const all = [...this.table.key, ...columns];
    const size = Math.min(MAX_IN_UNION, Math.floor(MAX_PARAMETERS / all.length));
    const target = (name: string): string => `${table}.${this.names([name])}`;
    const set = columns.map(
      (name, index) => `${this.names([name])} = source.c${this.table.key.length + index}`,
    );
    const match = this.table.key.map((name, index) => `${target(name)} = source.c${index}`);
    for (let start = 0; start < rows.length; start += size) {
      const values = new StatementValues(dialect);
      const cell = (row: Row, name: string, index: number): string =>
        `${dialect.typed(values.add(row[name]), this.table.column(name).definition.type)} AS c${index}`;
      const source = rows
        .slice(start, start + size)
        .map((row) => `SELECT ${all.map((name, index) => cell(row, name, index)).join(', ')}`);
      await this.query(
        dialect.updateFrom(
          [this.table.definition.onConflict, table].filter(Boolean).join(' '),
          source.join(' UNION ALL '),
          set.join(', '),
          match.join(' AND '),
        ),
        values.all,
      );
    }
  }

  async defer({ constraint }: ForeignKey, isDeferred: boolean): Promise<void> {
    await this.query(this.dialect.deferral!(this.table.definition, constraint!.name, isDeferred));
  }

  private selectWhere(condition: string, values: unknown[]): Promise<Row[]> {
    return this.query(
      `SELECT ${wholeRowSql(this.table, this.dialect)} FROM ${this.name} WHERE ${condition}`,
      values,
    );
  }

  private readonly query = async (sql: string, parameters: unknown[] = []): Promise<Row[]> => {
    try {
      return await this.session.query(sql, parameters);
    } catch (cause) {
      throw new DatabaseErrors(this.table, this.session).refused(cause);
    }
  };

  private exactly(columns: readonly string[]): string {
    const read = (name: string): string =>
      this.dialect.exactly(this.names([name]), this.table.column(name).definition.type);
    return columns.map((name) => `${read(name)} AS ${this.names([name])}`).join(', ');
  }

  private names(columns: readonly string[]): string {
    return columns.map((name) => this.dialect.quote(name)).join(', ');
  }
}
