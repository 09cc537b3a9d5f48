import { type Problem, Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { NONE, type ValueSource } from '../../values/value-source';
import type { Run } from '../run';
import type { Maker } from './maker';

const RETRY_STREAMS = -100;

/** A string, number, date or other value with no parts. */
export class LeafMaker implements Maker {
  readonly steps: number;
  readonly weight: number = 1;

  constructor(
    readonly source: ValueSource,
    /** Only the source's own values belong to the type, as with an enum. */
    readonly isClosed: boolean,
    /** For when a bound that follows the clock has left no value. */
    readonly problem: () => Problem,
  ) {
    this.steps = source.naming === 'counted' ? 1 : 0;
  }

  make(run: Run, count: number, key: number): unknown {
    const { source } = this;
    let value = run.variant >= 0 ? source.nth(run.variant % source.size(), run) : NONE;
    if (value === NONE) value = run.isRandom ? source.random(run.stream(key), run) : source.named(count, run);
    if (value === NONE) throw new Refusal(this.problem());
    return value;
  }
}

/** How many variations a maker has. */
export function variety(maker: Maker): number {
  return maker instanceof LeafMaker ? maker.source.size() : Infinity;
}

/** A value that differs with `index`, or NONE. */
export function variation(maker: Maker, index: number, run: Run, count: number, key: number): unknown {
  if (maker instanceof LeafMaker) return maker.source.nth(index, run);
  return inVariant(run, index, () => maker.make(run, count, key));
}

/** A value from another random stream for each `retry`; the usual one for 0. */
export function redraw(maker: Maker, retry: number, run: Run, count: number, key: number): unknown {
  const outer = run.retry;
  run.retry += retry;
  try {
    return maker.make(run, count, retry === 0 ? key : childKey(key, RETRY_STREAMS - retry));
  } finally {
    run.retry = outer;
  }
}

export function inVariant<T>(run: Run, variant: number, make: () => T): T {
  const outer = run.variant;
  run.variant = variant;
  try {
    return make();
  } finally {
    run.variant = outer;
  }
}
