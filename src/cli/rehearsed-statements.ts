import type { Row } from '../core/model/row';
import { pickColumns } from '../db/schema/table-mapping';
import { TableStatements } from '../db/stores/table-statements';

/** For a dry run: it reads the database, and keeps in memory what would have been written. */
export class RehearsedStatements extends TableStatements {
  sample: Row | undefined;
  private readonly added: Row[] = [];

  override async count(): Promise<number> {
    return (await super.count()) + this.added.length;
  }

  override async scan(columns: readonly string[], rows: 'all' | 'own'): Promise<Row[]> {
    return [...(await super.scan(columns, rows)), ...this.added.map((row) => pickColumns(row, columns))];
  }

  override prepareInsert(rows: readonly Row[]): () => Promise<void> {
    const { uniques, columns } = this.table;
    const kept = [
      ...uniques.flatMap((each) => each.columns),
      ...columns.filter(({ isCounted }) => isCounted).map(({ name }) => name),
    ];
    this.sample ??= rows[0];
    for (const row of rows) this.added.push(pickColumns(row, kept));
    return () => Promise.resolve();
  }

  override update(): Promise<void> {
    return Promise.resolve();
  }

  override moveCounter(): Promise<void> {
    return Promise.resolve();
  }
}
