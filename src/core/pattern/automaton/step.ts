import { cached } from '../../support/cache';
import type { CharSet } from '../chars/char-set';
import type { Effort } from '../effort';
import type { LookNode, PatternNode, RepeatNode } from '../syntax/pattern-node';

/** Bounds on how much text can remain. They may be loose, but are never too tight. */
export interface RemainingLength {
  readonly least: number;
  readonly most: number;
}

/** A place in a pattern, together with everything that must follow it. */
export type Step = RemainingLength &
  (
    | { readonly kind: 'chars'; readonly set: CharSet; readonly next: Step }
    | { readonly kind: 'fork'; readonly options: () => readonly Step[] }
    | { readonly kind: 'start' | 'end'; readonly next: Step }
    | { readonly kind: 'look'; readonly look: LookNode; readonly next: Step }
    | { readonly kind: 'matched' | 'looked-behind' }
  );

/** The pattern or a lookahead has matched, whatever follows. */
export const MATCHED: Step = { kind: 'matched', least: 0, most: Infinity };
/** The body of a lookbehind has matched, ending just here. */
export const LOOKED_BEHIND: Step = { kind: 'looked-behind', least: 0, most: Infinity };

/** Links a pattern's nodes into steps. Repeats unroll on demand, so `{1,65535}` costs only what is used. */
export class StepLinker {
  private readonly lookaheads = new Map<PatternNode, Step>();
  private readonly widths = new Map<PatternNode, RemainingLength>();

  constructor(private readonly effort: Effort) {}

  link(node: PatternNode, next: Step): Step {
    this.effort.spend(10);
    switch (node.kind) {
      case 'chars':
        return { kind: 'chars', set: node.set, next, least: next.least + 1, most: next.most + 1 };
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.link(item, rest), next);
      case 'choice': {
        const options = node.items.map((item) => this.link(item, next));
        return { kind: 'fork', options: () => options, ...widest(options) };
      }
      case 'repeat':
        return this.round(node, 0, next);
      case 'capture':
        return this.link(node.body, next);
      case 'start':
        return { kind: 'start', next, least: next.least, most: next.most };
      case 'end':
        return { kind: 'end', next, least: next.least, most: 0 };
      case 'look': {
        const ahead = node.behind || node.negated ? MATCHED : this.lookahead(node);
        const least = Math.max(next.least, ahead.least);
        return { kind: 'look', look: node, next, least, most: Math.min(next.most, ahead.most) };
      }
      default:
        return this.link(node.standIn, next);
    }
  }

  lookahead({ body }: LookNode): Step {
    return cached(this.lookaheads, body, () => this.link(body, MATCHED));
  }

  private round(node: RepeatNode, done: number, next: Step): Step {
    if (done >= node.max) return next;
    const width = this.width(node.body);
    let options: readonly Step[] | undefined;
    const unroll = (): readonly Step[] => {
      if (done < node.min) return [this.link(node.body, this.round(node, done + 1, next))];
      return [this.link(node.body, node.max === Infinity ? step : this.round(node, done + 1, next)), next];
    };
    const step: Step = {
      kind: 'fork',
      options: () => (options ??= unroll()),
      least: next.least + times(node.min - done, width.least),
      most: next.most + times(node.max - done, width.most),
    };
    return step;
  }

  private width(node: PatternNode): RemainingLength {
    return cached(this.widths, node, () => this.measure(node));
  }

  private measure(node: PatternNode): RemainingLength {
    switch (node.kind) {
      case 'chars':
        return { least: 1, most: 1 };
      case 'sequence':
        return node.items
          .map((item) => this.width(item))
          .reduce((a, b) => ({ least: a.least + b.least, most: a.most + b.most }), { least: 0, most: 0 });
      case 'choice':
        return widest(node.items.map((item) => this.width(item)));
      case 'repeat': {
        const { least, most } = this.width(node.body);
        return { least: times(node.min, least), most: times(node.max, most) };
      }
      case 'capture':
        return this.width(node.body);
      default:
        return 'standIn' in node ? this.width(node.standIn) : { least: 0, most: 0 };
    }
  }
}

/** The bounds of a choice among `options`. */
export function widest(options: readonly RemainingLength[]): RemainingLength {
  let least = Infinity;
  let most = 0;
  for (const option of options) {
    if (option.least < least) least = option.least;
    if (option.most > most) most = option.most;
  }
  return { least, most };
}

// Zero times Infinity has to be zero here.
function times(rounds: number, width: number): number {
  return rounds > 0 && width > 0 ? rounds * width : 0;
}
