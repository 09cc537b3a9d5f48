import { type Problem, Refusal } from '../../errors/refusal';
import { once } from '../../model/once';
import { NONE } from '../../values/value-source';
import type { Run } from '../run';
import type { Given, Maker } from './maker';

/** Takes the place of a real plan, which is only made if an override reaches in. */
abstract class StandIn implements Maker {
  readonly steps: number = 0;
  readonly weight: number = 1;
  private readonly real: (() => Maker) | undefined;

  constructor(real?: () => Maker) {
    this.real = real && once(real);
  }

  abstract make(run: Run): unknown;

  repeat(item: unknown, run: Run, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.repeat ? real.repeat(item, run, run.session.reserve(real.steps), key) : NONE;
  }

  merge(given: Given, run: Run, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.merge ? real.merge(given, run, run.session.reserve(real.steps), key) : NONE;
  }
}

/** Null or undefined, where nothing is to be generated. `reason` says why. */
export class AbsentMaker extends StandIn {
  constructor(
    readonly value: unknown,
    readonly reason: string,
    real?: () => Maker,
  ) {
    super(real);
  }

  make(): unknown {
    return this.value;
  }
}

/** A problem found in planning. It is only raised if the value is needed, as an override may supply it. */
export class FailingMaker extends StandIn {
  constructor(
    readonly problem: Problem,
    real?: () => Maker,
    override readonly steps: number = 0,
  ) {
    super(real);
  }

  make(): never {
    throw new Refusal(this.problem);
  }
}

/** Points at the object being filled at `level`: to end a cycle of required properties, or as a relation's other side. */
export class BackReferenceMaker extends StandIn {
  constructor(
    private readonly level: number,
    readonly typeName: string,
    real: () => Maker,
    private readonly inList: boolean = false,
  ) {
    super(real);
  }

  make(run: Run): unknown {
    return this.inList ? [run.open[this.level]] : run.open[this.level];
  }
}
