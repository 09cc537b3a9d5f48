import { Refusal } from '../../errors/refusal';
import { passesAll } from '../../validate/check-property';
import { nothingMeets } from '../../values/problems';
import type { EntityContext } from '../context/entity-context';
import { Plan } from '../plan';

const TRIES = 50;

/** A collection with constraints on its type. Its plan solves their meanings, and this has them judge the result. */
export class CheckedPlan extends Plan {
  constructor(private readonly usual: Plan) {
    super(usual);
    for (const method of ['merge', 'repeat', 'populate', 'item', 'parts', 'edges', 'reason'] as const)
      this[method] = usual[method]?.bind(usual) as never;
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const { usual, constraints } = this;
    for (let tries = 0; tries < TRIES; tries++) {
      const value =
        tries === 0 || context.isRandom
          ? usual.redraw(tries, context, count, key)
          : usual.variation(tries, context, count, key);
      if (passesAll(constraints, value)) return value;
    }
    throw new Refusal(nothingMeets('collection', constraints, false));
  }
}
