import type { DataSource, EntityMetadata, QueryRunner } from 'typeorm';
import { EntityGeneratorError } from '../errors/errors';
import { showThrown } from '../errors/show';
import type { Row } from '../model/table';
import type { Dialect, Query } from '../seeding/dialects/dialect';
import type { EntityColumn, EntityColumns } from './entity-table';

/** The one transaction that a seeding runs in. */
export interface Connection {
  readonly driver: DataSource['driver'];
  readonly runner: QueryRunner;
  readonly dialect: Dialect;
}

const ROWS_PER_PAGE = 50_000;

/** The statements about one table. Names are quoted and values bound. */
export class SqlTable {
  private readonly dialect: Dialect;
  private readonly name: string;

  constructor(
    private readonly metadata: EntityMetadata,
    private readonly connection: Connection,
  ) {
    this.dialect = connection.dialect;
    this.name = this.dialect.table(metadata);
  }

  count(): Promise<number> {
    return this.aggregate('count(*)');
  }

  /** The first id that neither a row nor the database's own counter has used. */
  async firstFreeId(column: EntityColumn): Promise<number> {
    const highest = await this.aggregate(`max(${this.names([column])})`);
    return (
      Math.max(0, highest, await this.dialect.lastId(this.query, this.metadata, column.databaseName)) + 1
    );
  }

  async moveCounter({ databaseName }: EntityColumn, lastId: number): Promise<void> {
    await this.dialect.moveCounter?.(this.query, this.metadata, databaseName, lastId);
  }

  /** Calls `visit` with each stored row's values, a page at a time and in a fixed order. */
  async scan(columns: EntityColumns, rows: 'all' | 'own', visit: (row: Row) => void): Promise<void> {
    const { metadata, connection } = this;
    const isShared = rows === 'own' && metadata.tableType === 'entity-child';
    const kinds = isShared
      ? [metadata, ...metadata.childEntityMetadatas].map((each) => each.discriminatorValue)
      : [];
    const where = isShared
      ? `WHERE ${this.names([metadata.discriminatorColumn!])} IN ${this.tuples(1, kinds.length)}`
      : '';
    const select = `SELECT ${this.names(columns)} FROM ${this.name} ${where} ORDER BY ${this.names(metadata.primaryColumns)}`;
    for (let offset = 0; ; offset += ROWS_PER_PAGE) {
      const page = await this.query(`${select} LIMIT ${ROWS_PER_PAGE} OFFSET ${offset}`, kinds);
      for (const row of page) {
        for (const column of new Set(columns)) {
          const hydrated: unknown = connection.driver.prepareHydratedValue(row[column.databaseName], column);
          row[column.databaseName] = connection.driver.preparePersistentValue(hydrated, column);
        }
        visit(row);
      }
      if (page.length < ROWS_PER_PAGE) return;
    }
  }

  /** A column that no row has a value for is left to its default. */
  async insert(columns: EntityColumns, rows: readonly Row[]): Promise<void> {
    const set = columns.filter(({ databaseName }) => rows.some((row) => row[databaseName] !== undefined));
    const hasIdentity = set.some(({ generationStrategy }) => String(generationStrategy) === 'identity');
    const into = `${this.name} (${this.names(set)}) ${hasIdentity ? this.dialect.overridingIdentity : ''}`;
    await this.query(
      `INSERT INTO ${into} VALUES ${this.tuples(rows.length, set.length)}`,
      valuesIn(rows, set),
    );
  }

  /** Each of `rows` has a primary key, and the new values of `columns`. */
  async update(columns: EntityColumns, rows: readonly Row[]): Promise<void> {
    const [table, keys] = [this.name, this.metadata.primaryColumns];
    const all = [...keys, ...columns];
    // This first row matches nothing. It gives PostgreSQL the types of the parameters beneath it.
    const typed = all.map((column) => `(SELECT ${this.names([column])} FROM ${table} LIMIT 0)`).join(', ');
    const source = `WITH source (${all.map((_, index) => `c${index}`).join(', ')}) AS (VALUES (${typed}), ${this.tuples(rows.length, all.length)})`;
    const set = columns.map((column, index) => `${this.names([column])} = source.c${keys.length + index}`);
    const match = keys.map((column, index) => `${table}.${this.names([column])} = source.c${index}`);
    const sql = `${source} UPDATE ${table} SET ${set.join(', ')} FROM source WHERE ${match.join(' AND ')}`;
    await this.query(sql, valuesIn(rows, all));
  }

  private readonly query: Query = async (sql, parameters = []) => {
    try {
      return (await this.connection.runner.query(sql, parameters)) as Row[];
    } catch (cause) {
      const message =
        `Cannot seed ${this.metadata.name}: the database answered ${showThrown(cause)}. Nothing was written.\n` +
        'Check that its schema matches the entities; state a CHECK constraint as a decorator, or meet it with typeRules.';
      throw new EntityGeneratorError('SEED_FAILED', message, { path: this.metadata.name, cause });
    }
  };

  private async aggregate(expression: string): Promise<number> {
    return Number((await this.query(`SELECT ${expression} AS result FROM ${this.name}`))[0]?.result ?? 0);
  }

  private names(columns: EntityColumns): string {
    return columns.map(({ databaseName }) => this.dialect.quote(databaseName)).join(', ');
  }

  private tuples(rows: number, width: number): string {
    const tuple = (row: number): string =>
      Array.from({ length: width }, (_, index) => this.dialect.placeholder(row * width + index)).join(', ');
    return Array.from({ length: rows }, (_, row) => `(${tuple(row)})`).join(', ');
  }
}

function valuesIn(rows: readonly Row[], columns: EntityColumns): unknown[] {
  return rows.flatMap((row) => columns.map(({ databaseName }) => row[databaseName] ?? null));
}
