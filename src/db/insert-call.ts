import type { OptionCheck } from '../core/errors/check-options';
import { invalidArgument } from '../core/errors/errors';
import type { Settings } from '../core/generate/options/settings';
import { isArray, isObject } from '../core/support/guards';
import type { ClientAdapter } from './adapters/client-adapter';
import { inSession } from './adapters/in-session';
import type { InferenceOptions } from './coherence/options';
import { inferenceSchemaOf } from './inference-schema';
import { readBack } from './read-back';
import { isOptional } from './rows/generate/omitted-columns';
import { inferringFor } from './rows/inferred/call-inference';
import { isOfGuessedParent } from './rows/inferred/shared-references';
import { SharedParents } from './rows/parents/shared-parents';
import { RowPipeline } from './rows/pipeline';
import type { RowRequest } from './rows/row-request';
import type { Steps } from './rows/steps';
import { causeBehind } from './stores/database-errors';
import type { Session } from './stores/session';
import { SingleRowStore } from './stores/single-row-store';

export const REUSE: OptionCheck = [
  'an array of stored rows',
  (value: unknown): boolean => isArray(value) && value.every(isObject),
];

/** What one call of `insert` or `insertRow` asks for. */
export interface InsertCall {
  readonly settings: Settings;
  readonly options?: InferenceOptions;
  readonly count: number;
  readonly reuse: readonly object[];
  request(session: Session, settings: Settings): Pick<RowRequest, 'table' | 'overrides' | 'caller'>;
}

const MAX_ATTEMPTS = 4;

/**
 * A value may turn out to be taken after all: by a transaction that we could not see, or since a listener derives it from
 * another. The call then starts again with other unique values, and at last with random values throughout.
 */
export async function runInsert(adapter: ClientAdapter, call: InsertCall): Promise<object[]> {
  for (let attempt = 0; ; attempt++) {
    const settings: Settings =
      attempt < 2 ? call.settings : { ...call.settings, values: 'random', seed: undefined };
    try {
      const { rows, made } = await inSession(adapter, 'insert', async (session) => {
        const store = new SingleRowStore(session, attempt > 0);
        const entities = await store.run(insertOnce(store, call, settings));
        await store.counters.save();
        return { rows: entities, made: store.made };
      });
      if (adapter.terms) await readBack(adapter.terms, rows, made);
      return rows;
    } catch (error) {
      if (isOfGuessedParent(error) && call.options?.infer !== false)
        return runInsert(adapter, { ...call, options: { ...call.options, infer: false } });
      if (attempt + 1 >= MAX_ATTEMPTS || causeBehind(error, adapter.dialect) !== 'unique') throw error;
    }
  }
}

function* insertOnce(store: SingleRowStore, call: InsertCall, settings: Settings): Steps<object[]> {
  const { session } = store;
  const pipeline = new RowPipeline(store, {
    settings,
    parents: (run) => new SharedParents(run, store),
    isOmitted: isOptional,
    // A last attempt with random values must not add parents that named ones would not.
    inferring: inferringFor(inferenceSchemaOf(session.catalogue), settings, {
      ...(call.settings.values === 'named' && { infer: false }),
      ...call.options,
    }),
  });
  yield* pipeline.related.reuse(call.reuse, session.catalogue);
  const { table, overrides, caller } = call.request(session, settings);
  const rows = yield* pipeline.run([
    { table, overrides, caller, count: call.count, reason: 'planned', isReturned: true },
  ]);
  return rows.map(({ entity }) => entity!);
}

export function checkOverrides(overrides: unknown, example: string): void {
  if (overrides !== undefined && (!isObject(overrides) || isArray(overrides)))
    throw invalidArgument(`The overrides must be an object.\nPass them as in ${example}.`);
}
