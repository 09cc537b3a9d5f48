import { GenerationFailure } from '../../errors/generation-failure';
import { cluesIn } from '../../model/constraints/constraint';
import { childKey } from '../../random/stream';
import { isArray, isCount, isObject, isSet } from '../../support/guards';
import { passesAll } from '../../validate/check-property';
import { nothingMeets } from '../../values/problems';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { randomVariant } from '../context/variants';
import { Plan, unlessFailed } from '../plan';
import { mixedLists, OTHER_SIZES } from '../repair/candidates';

const TRIES = 50;
const MAX_HINTED_LENGTH = 100;

/** A collection with constraints on its type. Its plan meets their requirements, and this one tests the result. */
export class CheckedPlan extends Plan {
  constructor(private readonly usual: Plan) {
    super(usual);
    for (const method of ['merge', 'repeat', 'populate', 'item', 'parts', 'edges', 'reason'] as const)
      this[method] = usual[method]?.bind(usual) as never;
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const usual = this.usual.make(context, count, key);
    if (passesAll(this.constraints, usual)) return usual;
    for (const other of this.others(usual, context, count, key))
      if (other !== NONE && passesAll(this.constraints, other)) return other;
    throw new GenerationFailure(
      nothingMeets(isObject(usual) ? 'collection' : 'value', this.constraints, false),
    );
  }

  private *others(
    refused: unknown,
    context: EntityContext,
    count: number,
    key: number,
  ): Generator<unknown, void> {
    const { usual } = this;
    for (let tries = 1; tries < TRIES; tries++)
      yield context.isRandom
        ? usual.redraw(tries, context, count, key)
        : usual.variation(tries, context, count, key);
    const item = usual.item?.();
    if (item === undefined || !(isArray(refused) || isSet(refused))) return;

    // Lists of other sizes, whose items differ and are in order, or hold a value that the constraint names.
    const clues = cluesIn(this.constraints)?.() ?? [];
    const size = [...refused].length;
    const wrap = (list: unknown[]): unknown => (isSet(refused) ? new Set(list) : list);
    const hinted = clues.filter((clue) => item.generator?.accepts?.(clue));
    const sizes = clues
      .filter(isCount)
      .flatMap((clue) => (clue <= MAX_HINTED_LENGTH ? [clue, clue + 1] : []));
    const starts = context.isRandom ? [randomVariant(context, key), 0] : [0];
    const lengths = [...new Set([size, ...OTHER_SIZES, ...sizes])];
    for (const [start, length] of starts.flatMap((each) =>
      lengths.map((length) => [each, length] as const),
    )) {
      const varied = Array.from({ length }, (_, index) =>
        unlessFailed(() => item.variation(start + index, context, count, childKey(key, index))),
      ).filter((each) => each !== NONE);
      yield* [varied, varied.toReversed()].map(wrap);
      for (const some of [hinted, ...hinted.map((clue) => [clue])])
        yield wrap([...some, ...varied.slice(some.length)]);
    }
    for (const list of mixedLists(item, size, context, count, key)) yield wrap(list);
  }
}
