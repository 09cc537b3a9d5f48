import { isArray, isDate } from '../../errors/guards';
import { Refusal } from '../../errors/refusal';
import { isChecked } from '../../validate/check-property';
import { type Clues, guessesLike } from '../../values/guesses/guesses';
import { NONE } from '../../values/value-source';
import { LeafMaker, redraw, variation, variety } from '../makers/leaf-maker';
import { ListMaker } from '../makers/list-maker';
import type { Maker } from '../makers/maker';
import { AbsentMaker, FailingMaker } from '../makers/stand-ins';
import type { Job } from '../objects/job';
import type { Slot } from '../objects/slot';
import { applyOverride, GENERATED, generatedItems } from '../overrides/apply-override';

const RANDOM_DRAWS = 30;
const LEAF_VARIATIONS = 200;
const UNIQUE_VARIATIONS = 2000;
const OBJECT_VARIATIONS = 4;
const OTHER_SIZES = [2, 3, 4, 5, 0];

/** Values to try for a property that breaks a rule, the likeliest first. */
export function* candidates(slot: Slot, siblings: readonly Slot[], job: Job): Generator<unknown, void> {
  if (!job.failed?.has(slot)) return yield* near(slot, slot.maker, job.read(slot), siblings, job);

  // The constraints cannot all be met. Some may not apply to this entity, or may only borrow a built-in name.
  if (!(slot.maker instanceof FailingMaker) || !isChecked(slot.rules, '', job.target)) return;
  const { constraints } = slot.rules;
  const subsets = [
    constraints.filter(
      ({ applies }) => applies === undefined || attempt(() => applies(job.target, undefined)) === true,
    ),
    ...constraints.filter(({ own }) => !own).map((dropped) => constraints.filter((each) => each !== dropped)),
  ];
  for (const subset of subsets.filter(({ length }) => length < constraints.length)) {
    const maker = slot.makerFor(subset);
    const value =
      maker instanceof AbsentMaker || maker instanceof FailingMaker
        ? NONE
        : generated(() => maker.make(job.run, job.countOf(slot), job.keyOf(slot)));
    if (value === NONE || value === undefined || value === null) continue;
    yield value;
    if (maker instanceof LeafMaker) yield* near(slot, maker, value, siblings, job);
  }
}

function* near(
  slot: Slot,
  maker: Maker,
  current: unknown,
  siblings: readonly Slot[],
  job: Job,
): Generator<unknown, void> {
  const clues: Clues = {
    name: slot.name,
    now: job.run.now,
    siblings: siblings.map((sibling) => job.read(sibling)),
    args: slot.rules.constraints.flatMap((constraint) => (slot.isKnown(constraint) ? [] : constraint.args)),
  };
  const make = (from: Maker, given: unknown): unknown =>
    generated(() => applyOverride(from, given, job.run, job.countOf(slot), job.keyOf(slot)));
  function* like(leaf: LeafMaker, example: unknown): Generator<unknown, void> {
    // The example may be an initial value, so the usual one has not been tried yet.
    yield make(leaf, GENERATED);
    const ordinary = variations(slot, leaf, job, LEAF_VARIATIONS);
    yield* leaf.isClosed ? ordinary : guessesLike(example, clues, ordinary);
    yield* leaf.source.edges(job.run).map(({ value }) => value);
  }

  if (maker instanceof LeafMaker) yield* like(maker, current);
  else yield* variations(slot, maker, job, slot.suppliedBy ? LEAF_VARIATIONS : OBJECT_VARIATIONS);
  if (slot.property.type.kind === 'unknown' && !slot.suppliedBy) yield* guessesLike(undefined, clues, []);
  if (!(maker instanceof ListMaker) || !isArray(current)) return;

  const item = current.length > 0 ? maker.item() : undefined;
  for (const guess of item instanceof LeafMaker ? like(item, current[0]) : []) {
    if (guess !== NONE) yield current.map(() => (isDate(guess) ? new Date(guess.getTime()) : guess));
  }
  for (const size of OTHER_SIZES) yield make(maker, generatedItems(size));
}

/** Other values from a maker: fresh draws if values are random, then its values in order. */
export function* variations(slot: Slot, maker: Maker, job: Job, most: number): Generator<unknown, void> {
  const { run } = job;
  const [count, key] = [job.countOf(slot), job.keyOf(slot)];
  for (let draw = 0; run.isRandom && draw < Math.min(most, RANDOM_DRAWS); draw++) {
    yield generated(() => redraw(maker, draw + 1, run, count, key));
  }
  const size = variety(maker);
  const unique =
    slot.isUnique && most >= LEAF_VARIATIONS ? run.session.retryCursor(slot.property) : undefined;
  // A unique property goes on from where it last stopped. Numbers try going on from their count first.
  const starts = unique ? [unique.next] : maker.steps > 0 ? [count, 0] : [0];
  for (const start of starts) {
    for (let step = 0; step < Math.min(unique ? UNIQUE_VARIATIONS : most, size); step++) {
      if (unique) unique.next = start + step + 1;
      yield generated(() => variation(maker, (start + step) % size, run, count, key));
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
