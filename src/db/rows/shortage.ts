import type { Row } from '../../core/model/row';
import type { ForeignKey } from '../schema/table';

/** No further row could be made from the values and the parents that there are. */
export interface Shortage {
  /** The keys for which more parents might help. */
  readonly foreignKeys: readonly ForeignKey[];
  /** The row's values that cannot change, which a new parent must agree with. */
  readonly fixed?: Row;
}

const shortages = new WeakMap<object, Shortage>();

export function asShortage(error: Error, shortage: Shortage): Error {
  shortages.set(error, shortage);
  return error;
}

/** Ends the life of a shortage with its request, since more parents for another table's rows would not help. */
export function withoutShortage(error: unknown): unknown {
  shortages.delete(error as object);
  return error;
}

export function shortageBehind(error: unknown): Shortage | undefined {
  return shortages.get(error as object);
}
