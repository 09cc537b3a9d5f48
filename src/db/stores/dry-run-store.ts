import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import type { TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { type Batching, BatchStore } from './batch-store';
import { insertStatement } from './insert-statement';
import type { Session } from './session';
import { TableStatements } from './table-statements';

/** For a dry run: it reads the database, and keeps in memory what would have been written. */
export class DryRunStore extends BatchStore {
  /** The first row of each table. */
  readonly samples: Map<TableModel, Row> = new Map<TableModel, Row>();
  private readonly statements: Map<TableModel, TableStatements> = new Map<TableModel, TableStatements>();

  override statementsOf(table: TableModel): TableStatements {
    return cached(
      this.statements,
      table,
      () => new DryRunStatements(table, this.session, this.samples, rememberedColumns(table, this.batching)),
    );
  }

  override defer(): void {}

  override linked(): Promise<void> {
    return Promise.resolve();
  }

  protected override beforeTriggers(): Promise<void> {
    return Promise.resolve();
  }
}

/** The columns of rows that are not written which later rows may need. */
export function rememberedColumns(table: TableModel, { carriedBy }: Batching): string[] {
  const counted = table.columns.filter(({ isCounted }) => isCounted).map(({ name }) => name);
  return [
    ...new Set([
      ...table.uniques.flatMap(({ columns }) => columns),
      ...counted,
      ...(carriedBy?.(table) ?? []),
    ]),
  ];
}

class DryRunStatements extends TableStatements {
  private readonly added: Row[] = [];

  constructor(
    table: TableModel,
    session: Session,
    private readonly samples: Map<TableModel, Row>,
    private readonly kept: readonly string[],
  ) {
    super(table, session);
  }

  override async count(): Promise<number> {
    return (await super.count()) + this.added.length;
  }

  override async scan(
    columns: readonly string[],
    rows: 'all' | 'own',
    carried: readonly string[] = [],
  ): Promise<Row[]> {
    const added = this.added.map((row) => pickColumns(row, [...columns, ...carried]));
    return [...(await super.scan(columns, rows, carried)), ...added];
  }

  /** Asking for the plan of the first INSERT shows a missing grant, or a trigger that cannot run, and writes nothing. */
  override prepareInsert(rows: readonly Row[], returned: readonly string[] = []): () => Promise<void> {
    const { table, dialect, samples, kept } = this;
    const first = !samples.has(table) && insertStatement(table, dialect, rows.slice(0, 1));
    if (first) samples.set(table, { ...rows[0] });
    for (const row of rows) {
      // The ids that only the database knows are stood in for by numbers that no stored row is likely to have.
      for (const name of returned) row[name] ??= -1 - this.added.length;
      this.added.push(pickColumns(row, kept));
    }
    return async () => void (first && (await this.query(`EXPLAIN ${first[0]}`, first[1])));
  }

  override update(): Promise<void> {
    return Promise.resolve();
  }
}
