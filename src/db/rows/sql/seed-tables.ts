import type { TableModel } from '../../../core/model/table';
import { SeedingPlanner } from '../seeding-planner';
import { runAsync } from '../steps';
import type { Session } from './session';
import type { SqlTable } from './sql-table';
import { type SqlSeeding, SqlTarget } from './sql-target';

/** Adds rows to the wanted tables and to the parents that they need. Gives the rows written to each. */
export async function seedTables(
  session: Session,
  wanted: ReadonlyMap<SqlTable, number>,
  seeding: Omit<SqlSeeding, 'listed'> & { readonly isUpperBound?: (table: TableModel) => boolean },
): Promise<ReadonlyMap<SqlTable, number>> {
  const needed = new Set([...wanted].flatMap(([table, count]) => (count > 0 ? [table] : [])));
  for (const { references } of needed)
    for (const { target, nullable, prefersParent } of references)
      if (!nullable || prefersParent) needed.add(target);
  const target = new SqlTarget(session, { ...seeding, listed: [...wanted.keys()] });
  // A rollback must not overtake a batch that is on its way.
  await runAsync(new SeedingPlanner(target, seeding.isUpperBound).seed([...needed], wanted)).finally(() =>
    target.flush(),
  );
  await target.finish();
  return target.written;
}
