import { isArray, isObject } from '../../errors/guards';
import { Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { isChecked } from '../../validate/check-property';
import { guessesLike } from '../../values/guesses/guesses';
import { NONE } from '../../values/value-source';
import { LeafMaker, variation, variety } from '../makers/leaf-maker';
import { ListMaker } from '../makers/list-maker';
import type { Maker } from '../makers/maker';
import { AbsentMaker, FailingMaker } from '../makers/stand-ins';
import type { Job } from '../objects/job';
import type { Slot } from '../objects/slot';
import { GENERATED } from '../overrides/apply-override';

const RANDOM_DRAWS = 30;
const LEAF_VARIATIONS = 200;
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
      maker instanceof AbsentMaker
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
  const { run } = job;
  const clues = {
    name: slot.name,
    now: run.now,
    siblings: siblings.map((sibling) => job.read(sibling)),
    args: slot.rules.constraints.flatMap((constraint) => (slot.isKnown(constraint) ? [] : constraint.args)),
  };
  const own = (): Iterable<unknown> =>
    variations(slot, maker, job, maker instanceof LeafMaker ? LEAF_VARIATIONS : OBJECT_VARIATIONS);
  // An initial value that a custom validator refused has not had the usual value tried in its place.
  if (slot.mayKeep && maker instanceof LeafMaker)
    yield generated(() => maker.make(run, job.countOf(slot), job.keyOf(slot)));

  if (maker instanceof LeafMaker) yield* maker.isClosed ? own() : guessesLike(current, clues, own());
  else if (maker instanceof AbsentMaker) yield* guessesLike(undefined, clues, []);
  else yield* own();

  if (!(maker instanceof ListMaker) || !isArray(current)) return;
  const item = current.length > 0 ? maker.item() : undefined;
  if (item instanceof LeafMaker && !item.isClosed) {
    for (const guess of guessesLike(current[0], clues, variations(slot, item, job, LEAF_VARIATIONS))) {
      if (guess !== NONE)
        yield current.map(() => (isObject(guess) ? new Date(guess as unknown as Date) : guess));
    }
  } else if (item instanceof LeafMaker) {
    for (const value of variations(slot, item, job, LEAF_VARIATIONS))
      if (value !== NONE) yield current.map(() => value);
  }
  for (const size of OTHER_SIZES) {
    yield generated(() =>
      maker.merge(new Array<unknown>(size).fill(GENERATED), run, job.countOf(slot), job.keyOf(slot)),
    );
  }
}

/** Other values from a maker: fresh draws if values are random, then its values in order. */
export function* variations(slot: Slot, maker: Maker, job: Job, most: number): Generator<unknown, void> {
  const { run } = job;
  const [count, key] = [job.countOf(slot), job.keyOf(slot)];
  for (let draw = 0; run.isRandom && draw < Math.min(most, RANDOM_DRAWS); draw++) {
    yield generated(() => maker.make(run, count, childKey(key, draw)));
  }
  // Starting from the count keeps numbers counting up, and lets unique values move on through a batch.
  const first = (maker.steps > 0 ? count : 0) + (slot.isUnique ? run.index : 0);
  const size = variety(maker);
  for (
    let step = 0;
    step < Math.min(most, size) * (slot.isUnique ? 1 + Math.min(run.index, 50) : 1);
    step++
  ) {
    yield generated(() => variation(maker, (first + step) % size, run, count, key));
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
