import { keepsDefault } from './rows/generate/omitted-columns';
import { CountedParents } from './rows/parents/counted-parents';
import { type PipelineOptions, RowPipeline } from './rows/pipeline';
import type { RowRequest } from './rows/row-request';
import type { TableModel } from './schema/table';
import { type Batching, BatchStore } from './stores/batch-store';
import type { Session } from './stores/session';

/** Adds rows to the wanted tables and to the parents that they need, in batches. */
export async function seedTables(
  session: Session,
  wanted: ReadonlyMap<TableModel, number>,
  options: Batching & Pick<PipelineOptions, 'overridesOf' | 'isUpperBound'>,
): Promise<Pick<BatchStore, 'written' | 'dropped'>> {
  const store = new BatchStore(session, options);
  const pipeline = new RowPipeline(store, {
    ...options,
    parents: (call) => new CountedParents(call, store),
    isOmitted: keepsDefault,
  });
  const requests = [...wanted].map(([table, count]): RowRequest => ({ table, count, reason: 'planned' }));
  await store.run(pipeline.run(requests));
  return store;
}
