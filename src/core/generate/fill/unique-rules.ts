import { singleEntry } from '../../model/sameness';
import { cached } from '../../support/cache';
import { isAbsent } from '../../support/guards';
import type { EntityContext } from '../context/entity-context';
import { MAX_MISSES } from '../limits';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';

/** A rule is given up once it has had this many draws for each different value that it has given. */
const DRAWS_PER_VALUE = 12;

const spentRules = new WeakMap<EntityContext, Set<PropertyPlan>>();

/**
 * Runs a property's rule, and again while it repeats a unique value. If it gives no new one, its first value stands.
 * `pending` names the properties whose rules have yet to run.
 */
export function drawUntilUnused(
  name: string,
  object: ObjectContext,
  pending: ReadonlySet<string>,
  draw: (retry: number) => void,
): void {
  draw(0);
  const { layout, context } = object;
  const property = layout.propertiesByName.get(name);
  // Where another property of the group can still change, that one gives way.
  const checks = layout.uniques
    .filter(
      ({ properties }) =>
        properties.includes(property!) &&
        !properties.some((each) => object.isFree(each) || pending.has(each.name)),
    )
    .map((unique) => new UniqueCheck(unique, object));
  const isTaken = (): boolean => checks.some((check) => check.isTaken());
  if (!isTaken() || spentRules.get(context)?.has(property!)) return;
  const first = object.read(property!);
  const seen = new Set([singleEntry(first)]);
  for (let retry = 1; retry <= Math.min(MAX_MISSES, DRAWS_PER_VALUE * seen.size); retry++) {
    draw(retry);
    const value = object.read(property!);
    if (!isTaken() && !isAbsent(value)) return;
    seen.add(singleEntry(value));
  }
  object.write(name, first);
  if (seen.size > 1) cached(spentRules, context, () => new Set<PropertyPlan>()).add(property!);
}
