import type { Row } from '../../core/model/row';
import { pickColumns } from '../schema/table-mapping';
import { DatabaseErrors } from './database-errors';
import { insertStatement, statementRuns } from './insert-statement';
import { StatementValues } from './session';
import { TableEffects } from './table-effects';
import { MAX_IN_UNION, MAX_PARAMETERS, TableQueries } from './table-queries';
import { wholeRowSql } from './whole-rows';

/** The statements that read and write one table. */
export class TableStatements extends TableQueries {
  /**
   * Gives what stores the rows. A column that a row has no value for is left to its default, and each row is given
   * what the database wrote in the `returned` columns.
   */
  prepareInsert(rows: readonly Row[], returned: readonly string[] = []): () => Promise<void> {
    const { table, dialect } = this;
    const returning = returned.length > 0 ? ` RETURNING ${this.names(returned)}` : '';
    const statements = statementRuns(table, dialect, rows).map(
      (run) => [run, ...insertStatement(table, dialect, run)] as const,
    );
    return async () => {
      for (const [run, sql, values] of statements)
        (await this.query(sql + returning, values)).forEach((stored, index) =>
          Object.assign(run[index]!, stored),
        );
    };
  }

  /** Gives the row as it was stored. */
  async insertOne(given: Row): Promise<Row> {
    const { dialect, table } = this;
    // Without RETURNING, the row could not be found again by a key that the database makes.
    const row = dialect.hasReturning ? given : await this.withKeyDefaults(given);
    const [sql, values] = insertStatement(table, dialect, [row]);
    const [returned] = await this.query(
      dialect.hasReturning ? `${sql} RETURNING ${wholeRowSql(table, dialect)}` : sql,
      values,
    );
    if (returned) return returned;
    if (dialect.insertedId === undefined) return { ...row };
    const found = await this.findInserted(row);
    if (found) return found;
    // A row that cannot be found again by its values may well be stored, unless a trigger has had its say.
    if (!dialect.hasReturning || !(await TableEffects.read(this.session)).hasTriggers(table))
      return { ...row };
    throw new DatabaseErrors(table, this.session).failed(
      'a trigger or a rule of the table did not store the row',
      'Give values that it keeps',
    );
  }

  /** The row, with the values that the defaults of its key would give it. */
  async withKeyDefaults(given: Row): Promise<Row> {
    const row = { ...given };
    for (const { name, definition } of this.table.key.map((each) => this.table.column(each)))
      if (row[name] === undefined && definition.default !== undefined)
        row[name] = (await this.query(`SELECT ${definition.default} AS result`))[0]!.result;
    return row;
  }

  /** Finds the row that was just inserted, where the INSERT did not return it. */
  async findInserted(row: Row): Promise<Row | undefined> {
    const { dialect, table } = this;
    const counted = table.key.find((name) => row[name] === undefined);
    if (table.key.length > 0 && counted === undefined)
      return (await this.find(pickColumns(row, table.key), 'all'))[0];
    const id = counted && dialect.insertedId?.(table.column(counted).definition);
    if (id) return (await this.selectWhere(`${this.names([counted])} = ${id.sql}`, id.values ?? []))[0];
    const isPlain = ([name, value]: [string, unknown]): boolean =>
      ['string', 'number'].includes(typeof value) && table.column(name).values.kind !== 'json';
    return (await this.find(Object.fromEntries(Object.entries(row).filter(isPlain)), 'all')).at(-1);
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
          [this.table.definition.onConflict, this.ownName].filter(Boolean).join(' '),
          source.join(' UNION ALL '),
          set.join(', '),
          match.join(' AND '),
        ),
        values.all,
      );
    }
  }
}
