import { cached } from '../../support/cache';
import { contains } from '../chars/char-set';
import type { Effort } from '../effort';
import type { LookNode, PatternNode } from '../syntax/pattern-node';
import { type Conditions, type Demand, type DemandTable, type Thread, UNCONDITIONAL } from './demand';
import { MATCHED, type Step, type StepLinker } from './step';

/** What is known at one position in the text. */
export interface TextPosition {
  readonly atStart: boolean;
  /** For the body of each lookbehind, what the rest of the text must meet for it to have matched here. */
  readonly behind: Map<PatternNode, Demand>;
  /** Equal for places that are reached by like characters and know the same. */
  key: string;
}

/** Moves demands through the text, one character at a time. */
export class Deriver {
  private readonly openedLookaheads = new Map<Step, Map<string, Demand>>();

  constructor(
    private readonly table: DemandTable,
    private readonly linker: StepLinker,
    private readonly effort: Effort,
  ) {}

  /** The demand of a match that begins at `place`. */
  open(step: Step, place: TextPosition): Demand {
    return this.closure([this.table.thread(step, UNCONDITIONAL)], place);
  }

  /** What remains of `demand` once `unit` has been read and `place` reached. */
  advance(demand: Demand, unit: number, place: TextPosition): Demand {
    return cached(demand.successors, place.key, () => {
      const moved: Thread[] = [];
      for (const { step, conditions } of demand.threads) {
        const next = step.kind === 'chars' && contains(step.set, unit) ? step.next : undefined;
        if (!next && step !== MATCHED) continue;
        const remaining = this.advanceConditions(conditions, unit, place);
        if (remaining) moved.push(this.table.thread(next ?? MATCHED, remaining));
      }
      this.effort.spend(1 + (demand.threads.length >> 3));
      return this.closure(moved, place);
    });
  }

  private advanceConditions(
    conditions: Conditions,
    unit: number,
    place: TextPosition,
  ): Conditions | undefined {
    let remaining: Conditions | undefined = UNCONDITIONAL;
    for (const { demand, negated } of conditions) {
      this.effort.spend(2 + remaining.length);
      remaining = this.table.require(remaining, this.advance(demand, unit, place), negated);
      if (!remaining) return undefined;
    }
    return remaining;
  }

  /** Follows each thread until it has to read a character or has finished. */
  private closure(threads: readonly Thread[], place: TextPosition): Demand {
    const reached = new Set(threads);
    const waiting: Thread[] = [];
    const follow = (step: Step, conditions: Conditions | undefined): void => {
      if (conditions) reached.add(this.table.thread(step, conditions));
    };
    for (const thread of reached) {
      const { step, conditions } = thread;
      this.effort.spend(2 + conditions.length);
      if (thread.least > thread.most) continue;
      switch (step.kind) {
        case 'fork':
          for (const option of step.options()) follow(option, conditions);
          break;
        case 'start':
          if (place.atStart) follow(step.next, conditions);
          break;
        case 'end':
          follow(step.next, this.table.require(conditions, this.table.atEnd, false));
          break;
        case 'look':
          follow(step.next, this.table.require(conditions, this.look(step.look, place), step.look.negated));
          break;
        default:
          waiting.push(thread);
      }
    }
    return this.table.anyOf(waiting);
  }

  private look(look: LookNode, place: TextPosition): Demand {
    if (look.behind) return place.behind.get(look.body)!;
    const entry = this.linker.lookahead(look);
    const opened = cached(this.openedLookaheads, entry, () => new Map<string, Demand>());
    return cached(opened, place.key, () => this.open(entry, place));
  }
}
