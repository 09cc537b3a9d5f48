import { cluesIn, isSolvable } from '../../model/constraints/constraint';
import { childKey } from '../../random/stream';
import { unlessThrown } from '../../support/attempt';
import { isArray, isDate, isObject, isPlainObject } from '../../support/guards';
import { isChecked } from '../../validate/check-property';
import { type Clues, guessesLike } from '../../values/guesses/guesses';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { randomVariant } from '../context/variants';
import type { ObjectContext } from '../objects/object-context';
import { applyOverride, GENERATED, generatedItems } from '../overrides/apply-override';
import { type Plan, type PropertyPlan, unlessFailed } from '../plan';

const RANDOM_DRAWS = 30;
const LEAF_VARIATIONS = 200;
const UNIQUE_VARIATIONS = 2000;
const OBJECT_VARIATIONS = 4;
const MAX_MIXED = 10;
export const OTHER_SIZES = [2, 3, 4, 5, 0];

/** Values to try for a property that breaks a constraint, the likeliest first. */
export function* candidates(
  property: PropertyPlan,
  siblings: readonly PropertyPlan[],
  object: ObjectContext,
): Generator<unknown, void> {
  if (!object.failed?.has(property))
    return yield* near(property, property.plan, object.read(property), siblings, object);

  // The constraints cannot all be met. Some may not apply to this entity, or may only borrow a built-in name.
  if (!property.plan.problem || !isChecked(property.constraints, '', object.target)) return;
  const { validated: constraints } = property.constraints;
  const subsets = [
    constraints.filter(
      ({ when }) => when === undefined || unlessThrown(() => !when(object.target, undefined)) !== true,
    ),
    ...constraints
      .filter(({ validator }) => validator !== undefined)
      .map((dropped) => constraints.filter((each) => each !== dropped)),
  ];
  for (const subset of subsets.filter(({ length }) => length < constraints.length)) {
    const plan = property.planFor(subset);
    const value = plan.problem ? NONE : unlessFailed(() => plan.make(...object.at(property)));
    if (value === NONE || value === undefined || value === null) continue;
    yield value;
    if (plan.generator) yield* near(property, plan, value, siblings, object);
  }
}

function* near(
  property: PropertyPlan,
  plan: Plan,
  current: unknown,
  siblings: readonly PropertyPlan[],
  object: ObjectContext,
): Generator<unknown, void> {
  const clues: Clues = {
    name: property.name,
    now: object.context.now,
    siblings: siblings.map((sibling) => object.read(sibling)),
    args: [
      ...property.constraints.validated.flatMap((constraint) =>
        isSolvable(constraint) ? [] : constraint.args,
      ),
      ...(cluesIn(object.layout.constraints)?.() ?? []),
    ],
  };
  const make = (from: Plan, given: unknown): unknown =>
    unlessFailed(() => applyOverride(from, given, ...object.at(property)));
  function* like(leaf: Plan, example: unknown): Generator<unknown, void> {
    // The example may be an initial value, so the usual one has not been tried yet.
    yield make(leaf, GENERATED);
    // Named values reach these through variants, and must stay as they are.
    if (object.context.isRandom)
      yield* clues.siblings
        .flatMap((each) => valuesWithin(each))
        .filter((each) => typeof each === typeof example && !isObject(each));
    const ordinary = variations(property, leaf, object, LEAF_VARIATIONS);
    yield* leaf.generator!.isClosed ? ordinary : guessesLike(example, clues, ordinary);
    yield* leaf.generator!.edges(object.context).map(({ value }) => value);
  }

  if (plan.generator) yield* like(plan, current);
  else yield* variations(property, plan, object, property.suppliedBy ? LEAF_VARIATIONS : OBJECT_VARIATIONS);
  if (property.model.type.kind === 'unknown' && !property.suppliedBy)
    yield* guessesLike(undefined, clues, []);
  if (!plan.item || !isArray(current)) return;

  const item = current.length > 0 ? plan.item() : undefined;
  for (const guess of item?.generator ? like(item, current[0]) : []) {
    if (guess !== NONE) yield current.map(() => (isDate(guess) ? new Date(guess.getTime()) : guess));
  }
  for (const size of OTHER_SIZES) yield make(plan, generatedItems(size));
  if (item) yield* mixedLists(item, current.length, ...object.at(property));
}

/** Lists whose first items have one value and the rest another, for a constraint such as "exactly one is flagged". */
export function* mixedLists(
  item: Plan,
  size: number,
  context: EntityContext,
  count: number,
  key: number,
): Generator<unknown[], void> {
  // With a stride of 2 the items of each part still differ, except in what has only two values.
  for (const stride of [2, 0])
    for (let first = 1; first < Math.min(size, MAX_MIXED); first++)
      for (const [one, other] of [
        [0, 1],
        [1, 0],
        [2, 0],
      ] as const) {
        const items = Array.from({ length: size }, (_, index) => {
          const variant = (index < first ? one : other) + stride * index;
          return unlessFailed(() =>
            item.variation(variant % item.variety(), context, count, childKey(key, index)),
          );
        });
        if (!items.includes(NONE)) yield items;
      }
}

/** What a constraint may tie a property to in a list or an object beside it: a value within it, a key or its length. */
function valuesWithin(value: unknown, depth: number = 0): unknown[] {
  if (depth > 2 || !(isArray(value) || isPlainObject(value))) return depth > 0 ? [value] : [];
  const parts = Object.values(value).slice(0, MAX_MIXED);
  return [
    ...parts.flatMap((part) => valuesWithin(part, depth + 1)),
    ...(isArray(value) ? [value.length] : Object.keys(value).slice(0, MAX_MIXED)),
  ];
}

/** Other values from a plan: fresh draws if values are random, then its values in order. */
export function* variations(
  property: PropertyPlan,
  plan: Plan,
  object: ObjectContext,
  most: number,
): Generator<unknown, void> {
  const [context, count, key] = object.at(property);
  for (let draw = 0; context.isRandom && draw < Math.min(most, RANDOM_DRAWS); draw++) {
    yield unlessFailed(() => plan.redraw(draw + 1, context, count, key));
  }
  const size = plan.variety();
  const unique =
    property.isUnique && most >= LEAF_VARIATIONS ? context.generator.retryCursor(property.model) : undefined;
  // A unique property goes on from where it last stopped. Numbers try going on from their count first.
  const starts = unique ? [unique.next] : plan.steps > 0 ? [count, 0] : [0];
  // Otherwise every entity would end up with the same first variants.
  if (context.isRandom && !unique) starts.unshift(randomVariant(context, key));
  for (const start of starts) {
    for (let step = 0; step < Math.min(unique ? UNIQUE_VARIATIONS : most, size); step++) {
      if (unique) unique.next = start + step + 1;
      yield unlessFailed(() => plan.variation((start + step) % size, context, count, key));
    }
  }
}
