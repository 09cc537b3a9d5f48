import type { DataSource, EntityMetadata, QueryRunner } from 'typeorm';
import { EntityGeneratorError } from '../errors/errors';
import { showThrown } from '../errors/show';
import type { Row } from '../model/table';
import type { Dialect, Query } from '../seeding/dialects/dialect';
import type { EntityColumn } from './entity-table';

type EntityColumns = readonly EntityColumn[];

const ROWS_PER_PAGE = 50_000;

/** The one transaction that a seeding runs in. Names are quoted and values bound. */
export class Connection {
  constructor(
    readonly driver: DataSource['driver'],
    private readonly runner: QueryRunner,
    readonly dialect: Dialect,
  ) {}

  /** Runs statements about an entity, and reports their failure as that entity's. */
  queryFor({ name }: EntityMetadata): Query {
    return async (sql, parameters = []) => {
      try {
        return (await this.runner.query(sql, parameters)) as Row[];
      } catch (cause) {
        const message =
          `Cannot seed ${name}: the database answered ${showThrown(cause)}. Nothing was written.\n` +
          'Check that its schema matches the entities; state a CHECK constraint as a decorator, or meet it with typeRules.';
        throw new EntityGeneratorError('SEED_FAILED', message, { path: name, cause });
      }
    };
  }

  async count(metadata: EntityMetadata): Promise<number> {
    return this.aggregate(metadata, 'count(*)');
  }

  /** The first id that neither a row nor the database's own counter has used. */
  async firstFreeId(metadata: EntityMetadata, column: EntityColumn): Promise<number> {
    const highest = await this.aggregate(metadata, `max(${this.names([column])})`);
    return (
      Math.max(
        0,
        highest,
        await this.dialect.lastId(this.queryFor(metadata), metadata, column.databaseName),
      ) + 1
    );
  }

  /** Calls `visit` with each stored row's values, a page at a time and in a fixed order. */
  async scan(
    metadata: EntityMetadata,
    columns: EntityColumns,
    visit: (row: Row) => void,
    ownRowsOnly: boolean = false,
  ): Promise<void> {
    const { driver } = this;
    const kinds =
      ownRowsOnly && metadata.tableType === 'entity-child'
        ? [metadata, ...metadata.childEntityMetadatas].map((each) => each.discriminatorValue)
        : [];
    const where =
      kinds.length > 0
        ? `WHERE ${this.names([metadata.discriminatorColumn!])} IN ${this.tuples(1, kinds.length)}`
        : '';
    const select = `SELECT ${this.names(columns)} FROM ${this.dialect.table(metadata)} ${where} ORDER BY ${this.names(metadata.primaryColumns)}`;
    for (let offset = 0; ; offset += ROWS_PER_PAGE) {
      const rows = await this.queryFor(metadata)(`${select} LIMIT ${ROWS_PER_PAGE} OFFSET ${offset}`, kinds);
      for (const row of rows) {
        for (const column of new Set(columns)) {
          const { databaseName: name } = column;
          row[name] = driver.preparePersistentValue(driver.prepareHydratedValue(row[name], column), column);
        }
        visit(row);
      }
      if (rows.length < ROWS_PER_PAGE) return;
    }
  }

  /** A column that no row has a value for is left to its default. */
  async insert(metadata: EntityMetadata, columns: EntityColumns, rows: readonly Row[]): Promise<void> {
    const set = columns.filter(({ databaseName }) => rows.some((row) => row[databaseName] !== undefined));
    const hasIdentity = set.some(({ generationStrategy }) => String(generationStrategy) === 'identity');
    const into = `${this.dialect.table(metadata)} (${this.names(set)}) ${hasIdentity ? this.dialect.overridingIdentity : ''}`;
    const parameters = rows.flatMap((row) => set.map(({ databaseName }) => row[databaseName] ?? null));
    await this.queryFor(metadata)(
      `INSERT INTO ${into} VALUES ${this.tuples(rows.length, set.length)}`,
      parameters,
    );
  }

  /** Each of `rows` is a primary key followed by the new values of `columns`. */
  async update(metadata: EntityMetadata, columns: EntityColumns, rows: readonly unknown[][]): Promise<void> {
    const [table, keys] = [this.dialect.table(metadata), metadata.primaryColumns];
    const all = [...keys, ...columns];
    // This first row matches nothing. It gives PostgreSQL the types of the parameters beneath it.
    const typed = all.map((column) => `(SELECT ${this.names([column])} FROM ${table} LIMIT 0)`).join(', ');
    const source = `WITH source (${all.map((_, index) => `c${index}`).join(', ')}) AS (VALUES (${typed}), ${this.tuples(rows.length, all.length)})`;
    const set = columns.map((column, index) => `${this.names([column])} = source.c${keys.length + index}`);
    const match = keys.map((column, index) => `${table}.${this.names([column])} = source.c${index}`);
    const sql = `${source} UPDATE ${table} SET ${set.join(', ')} FROM source WHERE ${match.join(' AND ')}`;
    await this.queryFor(metadata)(sql, rows.flat());
  }

  private async aggregate(metadata: EntityMetadata, expression: string): Promise<number> {
    const sql = `SELECT ${expression} AS result FROM ${this.dialect.table(metadata)}`;
    return Number((await this.queryFor(metadata)(sql))[0]?.result ?? 0);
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
