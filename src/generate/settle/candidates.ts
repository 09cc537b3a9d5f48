import { isArray, isDate } from '../../support/guards';
import { Refusal } from '../../errors/refusal';
import { isChecked } from '../../validate/check-property';
import { type Clues, guessesLike } from '../../values/guesses/guesses';
import { NONE } from '../../values/value-source';
import { LeafPlan, redraw, variation, variety } from '../plans/leaf-plan';
import { ListPlan } from '../plans/list-plan';
import type { Plan } from '../plan';
import { AbsentPlan, FailingPlan } from '../plans/stand-ins';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../objects/property-plan';
import { applyOverride, GENERATED, generatedItems } from '../overrides/apply-override';

const RANDOM_DRAWS = 30;
const LEAF_VARIATIONS = 200;
const UNIQUE_VARIATIONS = 2000;
const OBJECT_VARIATIONS = 4;
const OTHER_SIZES = [2, 3, 4, 5, 0];

/** Values to try for a property that breaks a rule, the likeliest first. */
export function* candidates(
  slot: PropertyPlan,
  siblings: readonly PropertyPlan[],
  object: ObjectContext,
): Generator<unknown, void> {
  if (!object.failed?.has(slot)) return yield* near(slot, slot.plan, object.read(slot), siblings, object);

  // The constraints cannot all be met. Some may not apply to this entity, or may only borrow a built-in name.
  if (!(slot.plan instanceof FailingPlan) || !isChecked(slot.rules, '', object.target)) return;
  const { validated: constraints } = slot.rules;
  const subsets = [
    constraints.filter(
      ({ when }) => when === undefined || attempt(() => when(object.target, undefined)) === true,
    ),
    ...constraints
      .filter(({ validator }) => validator !== undefined)
      .map((dropped) => constraints.filter((each) => each !== dropped)),
  ];
  for (const subset of subsets.filter(({ length }) => length < constraints.length)) {
    const plan = slot.planFor(subset);
    const value =
      plan instanceof AbsentPlan || plan instanceof FailingPlan
        ? NONE
        : generated(() => plan.make(object.context, object.countOf(slot), object.keyOf(slot)));
    if (value === NONE || value === undefined || value === null) continue;
    yield value;
    if (plan instanceof LeafPlan) yield* near(slot, plan, value, siblings, object);
  }
}

function* near(
  slot: PropertyPlan,
  plan: Plan,
  current: unknown,
  siblings: readonly PropertyPlan[],
  object: ObjectContext,
): Generator<unknown, void> {
  const clues: Clues = {
    name: slot.name,
    now: object.context.now,
    siblings: siblings.map((sibling) => object.read(sibling)),
    args: slot.rules.validated.flatMap((constraint) => (slot.isKnown(constraint) ? [] : constraint.args)),
  };
  const make = (from: Plan, given: unknown): unknown =>
    generated(() => applyOverride(from, given, object.context, object.countOf(slot), object.keyOf(slot)));
  function* like(leaf: LeafPlan, example: unknown): Generator<unknown, void> {
    // The example may be an initial value, so the usual one has not been tried yet.
    yield make(leaf, GENERATED);
    const ordinary = variations(slot, leaf, object, LEAF_VARIATIONS);
    yield* leaf.isClosed ? ordinary : guessesLike(example, clues, ordinary);
    yield* leaf.source.edges(object.context).map(({ value }) => value);
  }

  if (plan instanceof LeafPlan) yield* like(plan, current);
  else yield* variations(slot, plan, object, slot.suppliedBy ? LEAF_VARIATIONS : OBJECT_VARIATIONS);
  if (slot.model.type.kind === 'unknown' && !slot.suppliedBy) yield* guessesLike(undefined, clues, []);
  if (!(plan instanceof ListPlan) || !isArray(current)) return;

  const item = current.length > 0 ? plan.item() : undefined;
  for (const guess of item instanceof LeafPlan ? like(item, current[0]) : []) {
    if (guess !== NONE) yield current.map(() => (isDate(guess) ? new Date(guess.getTime()) : guess));
  }
  for (const size of OTHER_SIZES) yield make(plan, generatedItems(size));
}

/** Other values from a maker: fresh draws if values are random, then its values in order. */
export function* variations(
  slot: PropertyPlan,
  plan: Plan,
  object: ObjectContext,
  most: number,
): Generator<unknown, void> {
  const { context } = object;
  const [count, key] = [object.countOf(slot), object.keyOf(slot)];
  for (let draw = 0; context.isRandom && draw < Math.min(most, RANDOM_DRAWS); draw++) {
    yield generated(() => redraw(plan, draw + 1, context, count, key));
  }
  const size = variety(plan);
  const unique =
    slot.isUnique && most >= LEAF_VARIATIONS ? context.generator.retryCursor(slot.model) : undefined;
  // A unique property goes on from where it last stopped. Numbers try going on from their count first.
  const starts = unique ? [unique.next] : plan.steps > 0 ? [count, 0] : [0];
  for (const start of starts) {
    for (let step = 0; step < Math.min(unique ? UNIQUE_VARIATIONS : most, size); step++) {
      if (unique) unique.next = start + step + 1;
      yield generated(() => variation(plan, (start + step) % size, context, count, key));
    }
  }
}

function generated(make: () => unknown): unknown {
  try {
    return make();
  } catch (error) {
    if (error instanceof Refusal && error.recoverable) return NONE;
    throw error;
  }
}

function attempt(check: () => unknown): boolean {
  try {
    return Boolean(check());
  } catch {
    return true;
  }
}
