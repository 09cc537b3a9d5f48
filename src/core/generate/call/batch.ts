import { EntityGeneratorError, invalidArgument } from '../../errors/errors';
import { countOf, show, withCommas } from '../../errors/show';
import { isCount } from '../../support/guards';
import { MAX_VALUES_IN_BATCH } from '../limits';
import type { CallContext } from './call-context';

export function checkCount(count: unknown, name: string): asserts count is number {
  if (!isCount(count))
    throw invalidArgument(`Cannot make ${show(count)} of ${name}.\nGive a whole number from 0 as the count.`);
}

/** Refuses a batch that is too large to hold. */
export function checkBatch(count: number, call: CallContext, lower?: unknown): void {
  const { plan, root } = call;
  if (count * plan.weight <= MAX_VALUES_IN_BATCH && !plan.problem) return;
  const values = count * call.weight(lower);
  if (values <= MAX_VALUES_IN_BATCH) return;
  const reason = `they would hold ${countOf(values, 'value')}, and the limit is ${withCommas(MAX_VALUES_IN_BATCH)}`;
  const message = `Cannot make ${withCommas(count)} of ${root.name}: ${reason}.\nUse stream(${root.name}), which holds one at a time.`;
  throw new EntityGeneratorError('LIMIT_EXCEEDED', message, { path: root.name });
}
