import { GenerationFailure } from '../../errors/generation-failure';
import { countOf } from '../../errors/show';
import { sameness } from '../../model/sameness';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { FIRST_SCATTERED_VARIANT } from '../context/variants';
import { MAX_MISSES } from '../limits';
import type { Plan } from '../plan';

const RANDOM_RETRIES = 10;
/** The members of a union take turns, so each may see only some of its values. */
const MISSES_BEFORE_SCATTERING = 1000;

export interface DistinctRequest {
  readonly item: Plan;
  readonly wanted: number;
  /** Values that are there already. */
  readonly taken: readonly unknown[];
}

/** Up to `wanted` different items: fewer if there are no more. */
export function distinctItems(
  { item, wanted, taken }: DistinctRequest,
  context: EntityContext,
  count: number,
  key: number,
  collectionKey: number = key,
): unknown[] {
  const seen = new Set(taken.map(sameness));
  const items: unknown[] = [];
  const isNew = (value: unknown): boolean => value !== NONE && !seen.has(sameness(value));
  // Several strings are all numbered, rather than all but the first.
  const numbered = !context.isRandom && wanted > 1 && item.generator !== undefined && item.steps === 0;
  const draws = numbered ? 0 : context.isRandom ? RANDOM_RETRIES : 1;
  let [cursor, misses] = [0, 0];

  for (let index = 0; index < wanted; index++) {
    const [itemCount, itemKey] = [
      count + index * item.steps,
      childKey(key, context.itemNumber(collectionKey, index)),
    ];
    let value: unknown = NONE;
    for (let draw = 0; draw < draws && !isNew(value); draw++) {
      value = item.redraw(draw, context, itemCount, itemKey);
    }
    while (!isNew(value)) {
      if (cursor >= item.variety() || misses++ > MAX_MISSES + 2 * wanted) return items;
      if (item.generator === undefined && misses === MISSES_BEFORE_SCATTERING + 2 * wanted)
        cursor = FIRST_SCATTERED_VARIANT;
      value = item.variation(cursor++, context, itemCount, itemKey);
    }
    seen.add(sameness(value));
    items.push(value);
  }
  return items;
}

export function tooFewDistinct(needed: number, found: number, neededBy: string): GenerationFailure {
  return new GenerationFailure({
    reason: `${neededBy} ${countOf(needed, 'different item')}, but only ${found} could be found`,
    fix: ['Ask for fewer items', 'allow more values'],
  });
}
