import { type OptionCheck, wholeNumber } from '../../core/errors/check-options';
import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isArray, isCount, isPlainObject } from '../../core/support/guards';
import { checkSqlOptions } from '../check-options';
import { copyValue } from '../copy-value';
import type { Contents } from '../records/contents';
import { RecordSet } from '../records/record-set';
import type { Outcome } from './pool-types';

/** One scripted answer. */
export interface Reply extends Outcome {
  readonly sets: readonly Contents[];
  readonly error?: Error;
}

const OUTCOME: Record<keyof Outcome, OptionCheck> = {
  rowsAffected: ['an array of counts, such as [1]', (value) => isArray(value) && [...value].every(isCount)],
  output: ['an object of values', isPlainObject],
  returnValue: wholeNumber(-(2 ** 31), 2 ** 31 - 1),
};

/** Reads the arguments of `returns`. */
export function readReply(results: readonly unknown[]): Reply {
  const last = results.at(-1);
  const outcome = isPlainObject(last) ? last : undefined;
  const sets = results.slice(0, outcome ? -1 : undefined).map((set) => {
    const contents = RecordSet.contentsOf(set);
    if (contents) return contents;
    throw invalidArgument(
      `returns needs record sets, but got ${show(set, 1)}.\nMake each with RecordSet.of(columns, rows), and pass each as an argument of its own.`,
    );
  });
  checkSqlOptions('returns', outcome ?? {}, OUTCOME);
  return { ...copyValue(outcome), sets };
}
