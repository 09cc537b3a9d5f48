import { invalidArgument } from '../../../core/errors/errors';
import type { OptionCheck } from '../../../core/errors/check-options';
import type { Settings } from '../../../core/generate/options/settings';
import { isArray, isObject } from '../../../core/support/guards';
import type { QueryFailure } from '../../dialects/dialect';
import type { Session } from '../sql/session';
import type { InsertRequest, RowStorage } from './parent-finder';
import { RowInserter } from './row-inserter';

export const REUSE: OptionCheck = [
  'an array of stored rows',
  (value: unknown): boolean => isArray(value) && value.every(isObject),
];

export interface InsertCall {
  readonly settings: Settings;
  readonly count: number;
  readonly reuse: readonly object[];
  /** Runs the work in a transaction, or within a savepoint of the caller's. */
  transaction<T>(work: (session: Session, storage: RowStorage) => Promise<T>): Promise<T>;
  request(session: Session, settings: Settings): InsertRequest;
}

const MAX_ATTEMPTS = 4;

/**
 * A value may turn out to be taken after all: by a transaction that we could not see, or since a listener derives it from
 * another. The call then starts again with other unique values, and at last with random values throughout.
 */
export async function runInsert(call: InsertCall): Promise<object[]> {
  for (let attempt = 0; ; attempt++) {
    const settings: Settings =
      attempt < 2 ? call.settings : { ...call.settings, values: 'random', seed: undefined };
    let isCollision: ((error: QueryFailure) => boolean) | undefined;
    try {
      return await call.transaction(async (session, storage) => {
        isCollision = (error) => session.dialect.isUniqueViolation(error);
        const inserter = new RowInserter(session, settings, storage, attempt > 0);
        await inserter.parents.reuse(call.reuse);
        return inserter.insert(call.request(session, settings), call.count);
      });
    } catch (error) {
      const { cause } = Object(error) as Error;
      if (attempt + 1 >= MAX_ATTEMPTS || !isObject(cause) || !isCollision?.(cause)) throw error;
    }
  }
}

export function checkOverrides(overrides: unknown, example: string): void {
  if (overrides !== undefined && (!isObject(overrides) || isArray(overrides)))
    throw invalidArgument(`The overrides must be an object.\nPass them as in ${example}.`);
}
