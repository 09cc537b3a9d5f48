import { cached } from '../../support/cache';
import { type RemainingLength, MATCHED, type Step, widest } from './step';

/** What a pattern asks of the rest of the text: that any one of its threads succeed. */
export interface Demand extends RemainingLength {
  readonly id: number;
  readonly threads: readonly Thread[];
  readonly metAtEnd: boolean;
  readonly successors: Map<string, Demand>;
}

/** One way through a pattern, with the lookarounds it has passed that are still undecided. */
export interface Thread extends RemainingLength {
  readonly id: number;
  readonly step: Step;
  readonly conditions: Conditions;
}

export type Conditions = readonly { readonly demand: Demand; readonly negated: boolean }[];

export const UNCONDITIONAL: Conditions = [];

/** Keeps one object for each distinct demand, which is what makes the automaton finite. */
export class DemandTable {
  readonly impossible: Demand;
  readonly satisfied: Demand;
  /** Met only if the text ends here. */
  readonly atEnd: Demand = { id: -1, threads: [], metAtEnd: true, least: 0, most: 0, successors: new Map() };
  private readonly demands = new Map<string, Demand>();
  private readonly conditions = new Map<string, Conditions>();
  private readonly threads = new Map<Conditions, Map<Step, Thread>>();
  private threadCount = 0;

  constructor() {
    this.impossible = this.anyOf([]);
    this.satisfied = this.anyOf([this.thread(MATCHED, UNCONDITIONAL)]);
  }

  anyOf(candidates: readonly Thread[]): Demand {
    const matched = candidates.find(({ step, conditions }) => step === MATCHED && conditions.length === 0);
    const threads = matched ? [matched] : [...candidates].sort((a, b) => a.id - b.id);
    return cached(this.demands, threads.map(({ id }) => id).join(), () => ({
      id: this.demands.size,
      threads,
      metAtEnd: threads.some(isMetAtEnd),
      ...widest(threads),
      successors: new Map(),
    }));
  }

  thread(step: Step, conditions: Conditions): Thread {
    const byStep = cached(this.threads, conditions, () => new Map<Step, Thread>());
    return cached(byStep, step, () => {
      let { least, most } = step;
      for (const { demand, negated } of conditions) {
        if (!negated && demand.least > least) least = demand.least;
        if (!negated && demand.most < most) most = demand.most;
      }
      return { id: this.threadCount++, step, conditions, least, most };
    });
  }

  /** The conditions with one more. Undefined when they can no longer all hold. */
  require(conditions: Conditions, demand: Demand, negated: boolean): Conditions | undefined {
    if (demand === this.satisfied) return negated ? undefined : conditions;
    if (demand === this.impossible) return negated ? conditions : undefined;
    const known = conditions.find((condition) => condition.demand === demand);
    if (known) return known.negated === negated ? conditions : undefined;
    const all = [...conditions, { demand, negated }].sort((a, b) => a.demand.id - b.demand.id);
    const key = all.map((condition) => `${condition.negated ? '!' : ''}${condition.demand.id}`).join();
    return cached(this.conditions, key, () => all);
  }
}

function isMetAtEnd({ step, conditions }: Thread): boolean {
  return step === MATCHED && conditions.every(({ demand, negated }) => demand.metAtEnd !== negated);
}
