import type { DataSource, EntityMetadata, QueryRunner } from 'typeorm';
import { EntityGeneratorError } from '../errors/errors';
import { showThrown } from '../errors/show';
import { entryOf } from '../support/sameness';

export type Column = EntityMetadata['columns'][number];
/** Values as the driver takes them, for some list of columns. */
export type Tuple = readonly unknown[];

/** Well under PostgreSQL's 65,535 and SQLite's 32,766. */
const MOST_PARAMETERS = 10_000;
const ROWS_PER_PAGE = 50_000;
const NUMERIC = /int|serial|decimal|numeric|real|float|double/;

/** The one transaction that a seeding runs in. Names are quoted and values bound. */
export class Connection {
  readonly isPostgres: boolean;

  constructor(
    private readonly dataSource: DataSource,
    private readonly runner: QueryRunner,
  ) {
    this.isPostgres = dataSource.options.type === 'postgres';
  }

  table({ tableName, schema }: EntityMetadata): string {
    return (this.isPostgres && schema ? [schema, tableName] : [tableName]).map(quote).join('.');
  }

  /** An entity's value as the driver takes it, through any transformer. */
  persistent(value: unknown, column: Column): unknown {
    return this.dataSource.driver.preparePersistentValue(value, column);
  }

  /** The same for two tuples that the database holds equal; undefined if one has a null. */
  entry(tuple: Tuple, columns: readonly Column[]): unknown {
    return entryOf(
      tuple.map((value, index) => {
        const { type } = columns[index]!;
        const isNumeric = type === Number || NUMERIC.test(String(type));
        const isScalar = typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint';
        return isNumeric && isScalar
          ? String(value)
              .replace(/(\.\d*?)0+$/, '$1')
              .replace(/\.$/, '')
          : value;
      }),
    );
  }

  rowsPerBatch(columns: number): number {
    return Math.max(1, Math.floor(MOST_PARAMETERS / Math.max(1, columns)));
  }

  async query(
    metadata: EntityMetadata,
    sql: string,
    parameters: unknown[] = [],
  ): Promise<Record<string, unknown>[]> {
    try {
      return (await this.runner.query(sql, parameters)) as Record<string, unknown>[];
    } catch (cause) {
      const message =
        `Cannot seed ${metadata.name}: the database answered ${showThrown(cause)}. Nothing was written.\n` +
        'Check that its schema matches the entities; state a CHECK constraint as a decorator, or meet it with typeRules.';
      throw new EntityGeneratorError('SEED_FAILED', message, { path: metadata.name, cause });
    }
  }

  /** Calls `visit` with each stored row's values, a page at a time and in a fixed order. */
  async scan(
    metadata: EntityMetadata,
    columns: readonly Column[],
    visit: (tuple: Tuple) => void,
    ownRowsOnly: boolean = false,
  ): Promise<void> {
    const kinds =
      ownRowsOnly && metadata.tableType === 'entity-child'
        ? [metadata, ...metadata.childEntityMetadatas].map((each) => each.discriminatorValue)
        : [];
    const where =
      kinds.length > 0
        ? `WHERE ${names([metadata.discriminatorColumn!])} IN (${this.placeholders(0, kinds.length)})`
        : '';
    const select = `SELECT ${names(columns)} FROM ${this.table(metadata)} ${where} ORDER BY ${names(metadata.primaryColumns)}`;
    for (let offset = 0; ; offset += ROWS_PER_PAGE) {
      const rows = await this.query(metadata, `${select} LIMIT ${ROWS_PER_PAGE} OFFSET ${offset}`, kinds);
      for (const row of rows)
        visit(
          columns.map((column) =>
            this.persistent(
              this.dataSource.driver.prepareHydratedValue(row[column.databaseName], column),
              column,
            ),
          ),
        );
      if (rows.length < ROWS_PER_PAGE) return;
    }
  }

  /** A column that no row has a value for is left to its default. */
  async insert(metadata: EntityMetadata, columns: readonly Column[], rows: readonly Tuple[]): Promise<void> {
    const isSet = columns.map((_, index) => rows.some((row) => row[index] !== undefined));
    const set = columns.filter((_, index) => isSet[index]);
    const overriding =
      this.isPostgres && set.some(({ generationStrategy }) => String(generationStrategy) === 'identity')
        ? 'OVERRIDING SYSTEM VALUE'
        : '';
    const sql = `INSERT INTO ${this.table(metadata)} (${names(set)}) ${overriding} VALUES ${this.tuples(rows.length, set.length)}`;
    await this.query(
      metadata,
      sql,
      rows.flatMap((row) => row.filter((_, index) => isSet[index]).map((value) => value ?? null)),
    );
  }

  /** Each of `rows` is a primary key followed by the new values of `columns`. */
  async update(metadata: EntityMetadata, columns: readonly Column[], rows: readonly Tuple[]): Promise<void> {
    const [table, keys] = [this.table(metadata), metadata.primaryColumns];
    const all = [...keys, ...columns];
    // This first row matches nothing. It gives PostgreSQL the types of the parameters beneath it.
    const typed = all.map((column) => `(SELECT ${names([column])} FROM ${table} LIMIT 0)`).join(', ');
    const source = `WITH source (${all.map((_, index) => `c${index}`).join(', ')}) AS (VALUES (${typed}), ${this.tuples(rows.length, all.length)})`;
    const set = columns
      .map((column, index) => `${names([column])} = source.c${keys.length + index}`)
      .join(', ');
    const match = keys.map((column, index) => `${table}.${names([column])} = source.c${index}`).join(' AND ');
    await this.query(
      metadata,
      `${source} UPDATE ${table} SET ${set} FROM source WHERE ${match}`,
      rows.flat(),
    );
  }

  private tuples(rows: number, width: number): string {
    return Array.from({ length: rows }, (_, row) => `(${this.placeholders(row * width, width)})`).join(', ');
  }

  private placeholders(first: number, count: number): string {
    return Array.from({ length: count }, (_, index) =>
      this.isPostgres ? `$${first + index + 1}` : '?',
    ).join(', ');
  }
}

export function names(columns: readonly Column[]): string {
  return columns.map(({ databaseName }) => quote(databaseName)).join(', ');
}

function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
