import { listOf } from '../../core/errors/show';
import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import { ParentPool } from '../rows/parent-pool';
import { RowErrors } from '../rows/row-errors';
import type { ForeignKey, TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { DatabaseErrors } from './database-errors';
import { type Deferrals, watchOrphans } from './deferrals';
import { insertStatement } from './insert-statement';
import { type Session, StatementValues } from './session';
import { TableEffects } from './table-effects';
import { batchSizeOf } from './table-queries';
import { TableStatements } from './table-statements';

/** The most that every client of PostgreSQL takes in one statement. PGlite loses a longer one without an error. */
const MAX_JOINED_PARAMETERS = 32_766;

/**
 * Keeps back the rows of a cycle whose keys cannot be deferred, and any that refer to those. Once every key has its
 * parent, they are written together.
 */
export class HeldRows {
  /** What must follow the writing, such as reading a row back. */
  readonly afterwards: (() => Promise<unknown>)[] = [];
  private readonly rows: Map<TableModel, Row[]> = new Map<TableModel, Row[]>();
  /** The table of each key that has yet to get its parents. */
  private readonly open: TableModel[] = [];

  constructor(
    private readonly session: Session,
    private readonly deferrals: Deferrals,
  ) {}

  /** Whether rows must wait for the parents in this key. A ring within a table could not be written one row at a time. */
  static isNeededFor(table: TableModel, { isDeferrable, target }: ForeignKey): boolean {
    return !isDeferrable || target === table;
  }

  begin(table: TableModel, foreignKey: ForeignKey): void {
    const { dialect } = this.session;
    if (!dialect.joinInserts && !dialect.withoutKeyChecks && !dialect.deferral)
      throw new RowErrors(table, this.session).endlessCycle(foreignKey);
    this.open.push(table);
  }

  takes(table: TableModel): boolean {
    const isHeld = (each: TableModel): boolean => this.rows.has(each) || this.open.includes(each);
    return this.open.length > 0 && (isHeld(table) || table.references.some(({ target }) => isHeld(target)));
  }

  of(table: TableModel): readonly Row[] {
    return this.rows.get(table) ?? [];
  }

  add(table: TableModel, rows: readonly Row[]): void {
    cached(this.rows, table, () => []).push(...rows);
  }

  /** Changes those of these rows that are held, and gives the others. */
  update(table: TableModel, columns: readonly string[], rows: readonly Row[]): readonly Row[] {
    if (!this.rows.has(table)) return rows;
    const held = new ParentPool(table, this.rows.get(table));
    return rows.filter((row) => {
      const [own] = held.matching(pickColumns(row, table.key));
      return !(own && Object.assign(own, pickColumns(row, columns)));
    });
  }

  /** Notes that one key has its parents, and writes the rows if it was the last. */
  async end(table: TableModel): Promise<void> {
    this.open.splice(this.open.indexOf(table), 1);
    if (this.open.length > 0 || this.rows.size === 0) return;
    const { dialect } = this.session;
    await (dialect.joinInserts
      ? this.writeJoined()
      : dialect.withoutKeyChecks
        ? this.writeUnchecked()
        : this.writeEach());
    this.rows.clear();
    for (const step of this.afterwards.splice(0)) await step();
  }

  private async writeJoined(): Promise<void> {
    const { session } = this;
    const [values, tables] = [new StatementValues(session.dialect), [...this.rows.keys()]];
    const inserts = [...this.rows].map(
      ([table, rows]) => insertStatement(table, session.dialect, rows, values)[0],
    );
    if (values.all.length > MAX_JOINED_PARAMETERS)
      throw new RowErrors(tables[0]!, session).failed(
        `the first rows of ${listOf(tables.map(({ name }) => name))} need each other, and are too many for one statement`,
        'Seed a hundred rows of each first, and then the rest',
      );
    await session.query(session.dialect.joinInserts!(inserts), values.all).catch((cause: unknown) => {
      const { table: name } = Object(cause) as { readonly table?: unknown };
      const table = tables.find(({ definition }) => definition.tableName === name) ?? tables[0]!;
      throw new DatabaseErrors(table, session).refused(cause);
    });
  }

  /** What a trigger writes in the meantime is not checked either, so then every table is verified. */
  private async writeUnchecked(): Promise<void> {
    const { session } = this;
    const [effects, tables] = [await TableEffects.read(session), [...this.rows.keys()]];
    const verify = await watchOrphans(
      session,
      tables.some((each) => effects.hasTriggers(each))
        ? session.catalogue.definitions
        : tables.map(({ definition }) => definition),
    );
    await session.dialect.withoutKeyChecks!(session.query, () => this.writeEach());
    await verify();
  }

  private async writeEach(): Promise<void> {
    for (const [table, rows] of this.rows) {
      const [statements, size] = [new TableStatements(table, this.session), batchSizeOf(table)];
      for (let start = 0; start < rows.length; start += size)
        await this.deferrals.write(table, statements.prepareInsert(rows.slice(start, start + size)));
    }
  }
}
