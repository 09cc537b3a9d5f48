import type { ObjectContext } from '../objects/object-context';
import { type PropertyPlan, unlessFailed } from '../plan';
import { candidates } from './candidates';
import { holds, tryValues } from './try-values';

/** Each is tried with and without a value, in every combination. */
const MAX_OPTIONAL = 8;

/** Values for the first of two properties that change together, and how many properties are paired. */
const FIRST_VALUES = 4;
const MAX_PAIRED = 4;

/**
 * Changes one or two of the properties that a check reads, or leaves some of them out, until `isGood`. Each is given
 * `most` values at most.
 */
export function changeOthers(
  read: readonly PropertyPlan[],
  object: ObjectContext,
  isGood: () => boolean,
  most: number = Infinity,
): boolean {
  const free = read.filter((each) => object.isFree(each) && !object.failed?.has(each));
  const valuesFor = (property: PropertyPlan): Iterable<unknown> =>
    withoutBlanks(
      candidates(
        property,
        read.filter((other) => other !== property),
        object,
      ),
      most,
    );
  const byValue = (property: PropertyPlan, isMet: () => boolean = isGood): boolean =>
    tryValues(property, valuesFor(property), object, () => holds(property, object) && isMet());
  if (free.toReversed().some((each) => byValue(each)) || leaveSomeOut(free, object, isGood)) return true;

  // Two values may each stand where no change of the other helps, as at opposite ends of their range.
  const paired = free.filter(({ plan }) => plan.generator).slice(0, MAX_PAIRED);
  return paired.some((first, index) => {
    let left = FIRST_VALUES;
    const others = paired.slice(index + 1);
    const isMet = (): boolean =>
      left-- > 0 && others.some((other) => byValue(other, () => holds(first, object) && isGood()));
    return others.length > 0 && byValue(first, isMet);
  });
}

function leaveSomeOut(free: readonly PropertyPlan[], object: ObjectContext, isGood: () => boolean): boolean {
  const optional = free.filter((each) => mayBeLeftOut(each, object)).slice(0, MAX_OPTIONAL);
  // The earliest properties keep their values for longest.
  const choose = (index: number): boolean => {
    const property = optional[index];
    if (property === undefined) return optional.every((each) => holds(each, object)) && isGood();
    return tryValues(property, withAndWithout(property, object), object, () => choose(index + 1));
  };
  return optional.length > 0 && choose(0);
}

/** Empty text often passes for a missing value, but leaving it out is what was meant. */
function* withoutBlanks(values: Iterable<unknown>, most: number): Generator<unknown, void> {
  let left = most;
  for (const value of values) {
    if (left-- === 0) return;
    if (value !== '') yield value;
  }
}

function mayBeLeftOut({ model, constraints }: PropertyPlan, { layout }: ObjectContext): boolean {
  const isUnstated = layout.model.completeness !== 'certain' && constraints.binding.length === 0;
  return !model.key && (model.optional || model.nullable || constraints.conditions.length > 0 || isUnstated);
}

function withAndWithout(property: PropertyPlan, object: ObjectContext): unknown[] {
  const { plan, model } = property;
  const present = object.read(property) ?? unlessFailed(() => plan.make(...object.at(property)));
  return [present, model.nullable && !model.optional ? null : undefined];
}
