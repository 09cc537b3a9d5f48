import type { ForeignKeyModel, Row } from '../../core/model/table';

/** No further row could be made from the values and the parents that there are. */
export interface Shortage {
  /** Those for which more parents might help. */
  readonly foreignKeys: readonly ForeignKeyModel[];
  /** The row's values that cannot change, which a new parent must agree with. */
  readonly fixed?: Row;
}

const shortages = new WeakMap<object, Shortage>();

export function asShortage(error: Error, shortage: Shortage): Error {
  shortages.set(error, shortage);
  return error;
}

export function shortageBehind(error: unknown): Shortage | undefined {
  return shortages.get(error as object);
}
