import { cached } from '../../support/cache';
import type { Effort } from '../effort';
import { type ParsedPattern, unitsOf } from '../syntax/parse-pattern';
import { ANY_TEXT, nodesOf, type PatternNode } from '../syntax/pattern-node';
import { approximate } from '../syntax/stand-in';
import { type Demand, DemandTable } from './demand';
import { Deriver, type TextPosition } from './deriver';
import { LOOKED_BEHIND, MATCHED, type Step, StepLinker } from './step';

export interface PatternState {
  readonly id: number;
  readonly demand: Demand;
  /** The matches under way for each lookbehind. */
  readonly trails: readonly Demand[];
  /** True or false once no further text can change whether the pattern matches. */
  readonly verdict: boolean | undefined;
  readonly next: (PatternState | undefined)[];
}

/**
 * A deterministic automaton for `pattern.test`, built only as far as it is walked. Where the pattern is not
 * regular it errs towards letting text through: by matching more, or less if the pattern is forbidden.
 */
export class PatternAutomaton {
  readonly start: PatternState;
  private readonly table = new DemandTable();
  private readonly states = new Map<string, PatternState>();
  private readonly deriver: Deriver;
  /** Inner ones come first, as an outer one asks about them. */
  private readonly lookbehinds: readonly PatternNode[];

  constructor(
    readonly pattern: ParsedPattern,
    readonly forbidden: boolean,
    effort: Effort,
  ) {
    const tree = pattern.regular ? pattern.tree : approximate(pattern.tree, !forbidden);
    const linker = new StepLinker(effort);
    const search = (node: PatternNode, goal: Step): Step =>
      isAnchored(node) ? linker.link(node, goal) : linker.link(ANY_TEXT, linker.link(node, goal));
    const bodies = nodesOf(tree).flatMap((node) => (node.kind === 'look' && node.behind ? [node.body] : []));
    this.lookbehinds = [...new Set(bodies)];
    this.deriver = new Deriver(this.table, linker, effort);

    const place: TextPosition = { atStart: true, behind: new Map(), key: '^' };
    const trails = this.lookbehinds.map((body) =>
      this.note(body, this.deriver.open(search(body, LOOKED_BEHIND), place), place),
    );
    this.start = this.state(this.deriver.open(search(tree, MATCHED), place), trails);
  }

  read(from: PatternState, text: string): PatternState {
    let state = from;
    for (const unit of unitsOf(text, this.pattern)) {
      if (state.verdict !== undefined) break;
      const group = this.pattern.partition.groupOf(unit);
      state = state.next[group] ??= this.derive(state, unit, group);
    }
    return state;
  }

  private derive(state: PatternState, unit: number, group: number): PatternState {
    const place: TextPosition = { atStart: false, behind: new Map(), key: `${group}` };
    const trails = this.lookbehinds.map((body, i) =>
      this.note(body, this.deriver.advance(state.trails[i]!, unit, place), place),
    );
    return this.state(this.deriver.advance(state.demand, unit, place), trails);
  }

  /** Records at `place` whether a match of the lookbehind ends there. */
  private note(body: PatternNode, trail: Demand, place: TextPosition): Demand {
    const ended = trail.threads.filter(({ step }) => step === LOOKED_BEHIND);
    const holds = this.table.anyOf(ended.map(({ conditions }) => this.table.thread(MATCHED, conditions)));
    place.behind.set(body, holds);
    place.key += `,${holds.id}`;
    return trail;
  }

  private state(demand: Demand, trails: readonly Demand[]): PatternState {
    const decided = demand === this.table.satisfied || demand === this.table.impossible;
    const key = decided ? `${demand.id}` : `${demand.id}:${trails.map(({ id }) => id).join()}`;
    const verdict = decided ? demand.metAtEnd : undefined;
    return cached(this.states, key, () => ({ id: this.states.size, demand, trails, verdict, next: [] }));
  }
}

/** Whether a match can only begin at the start of the text. */
function isAnchored(node: PatternNode): boolean {
  switch (node.kind) {
    case 'sequence':
      return node.items.some(isAnchored);
    case 'choice':
      return node.items.every(isAnchored);
    case 'repeat':
      return node.min > 0 && isAnchored(node.body);
    case 'look':
      return !node.behind && !node.negated && isAnchored(node.body);
    case 'capture':
      return isAnchored(node.body);
    default:
      return node.kind === 'start';
  }
}
