import { contains } from '../chars/char-set';
import type { Effort } from '../effort';
import type { LookNode, PatternNode, ReferenceNode, RepeatNode } from '../syntax/pattern-node';
import type { Span, Subject } from './subject';

/** In code points, with room to spare. */
const MAX_EMOJI_LENGTH = 16;

/** A stretch of text that a backreference took although it differs from the group's. */
export interface Mismatch {
  readonly group: Span;
  readonly copy: Span;
  readonly earlier: Mismatch | undefined;
}

/** What a backreference may take: its group's text, any text as long, or any text at all. */
export type Leniency = 'exact' | 'same-length' | 'any-length';

export interface Progress {
  readonly at: number;
  readonly captures: readonly (Span | undefined)[];
  readonly mismatches: Mismatch | undefined;
}

type Task =
  | PatternNode
  | { readonly kind: 'close'; readonly group: number; readonly from: number }
  | { readonly kind: 'round'; readonly node: RepeatNode; readonly done: number; readonly from: number };

type Agenda = { readonly task: Task; readonly rest: Agenda } | undefined;

/** Matches as the language specifies, but keeps its alternatives off the call stack and counts its steps. */
export class Backtracker {
  private readonly alternatives: { agenda: Agenda; progress: Progress }[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly effort: Effort,
    private readonly leniency: Leniency,
    private readonly backward: boolean = false,
  ) {}

  /** The first match of `node` from the given point. */
  match(node: PatternNode, from: Progress): Progress | undefined {
    this.alternatives.length = 0;
    this.offer({ task: node, rest: undefined }, from);
    for (let next = this.alternatives.pop(); next; next = this.alternatives.pop()) {
      if (!next.agenda) return next.progress;
      this.effort.spend(1);
      this.perform(next.agenda.task, next.agenda.rest, next.progress);
    }
    return undefined;
  }

  /** The last to be offered is the first to be tried. */
  private offer(agenda: Agenda, progress: Progress): void {
    this.alternatives.push({ agenda, progress });
  }

  private perform(task: Task, rest: Agenda, progress: Progress): void {
    const { at, captures, mismatches } = progress;
    switch (task.kind) {
      case 'chars': {
        const unit = this.subject.units[this.backward ? at - 1 : at];
        if (unit !== undefined && contains(task.set, unit)) this.offer(rest, this.moved(progress, 1));
        return;
      }
      case 'sequence': {
        const prepend = (agenda: Agenda, item: Task): Agenda => ({ task: item, rest: agenda });
        this.effort.spend(task.items.length >> 2);
        const agenda = this.backward
          ? task.items.reduce(prepend, rest)
          : task.items.reduceRight(prepend, rest);
        return this.offer(agenda, progress);
      }
      case 'choice':
        for (const item of task.items.toReversed()) this.offer({ task: item, rest }, progress);
        return;
      case 'capture': {
        const close: Task = { kind: 'close', group: task.group, from: at };
        return this.offer({ task: task.body, rest: { task: close, rest } }, progress);
      }
      case 'close': {
        const updated = [...captures];
        updated[task.group] = this.backward ? [at, task.from] : [task.from, at];
        return this.offer(rest, { at, captures: updated, mismatches });
      }
      case 'start':
      case 'end':
        if (at === (task.kind === 'start' ? 0 : this.subject.units.length)) this.offer(rest, progress);
        return;
      case 'repeat':
        return this.repeat(task, 0, rest, progress);
      case 'round':
        // An optional round that read nothing fails, or it would repeat for ever.
        if (at !== task.from || task.done <= task.node.min) this.repeat(task.node, task.done, rest, progress);
        return;
      case 'look':
        return this.look(task, rest, progress);
      case 'reference':
        return this.reference(task, rest, progress);
      case 'sequence-property':
        for (let width = 0; width <= Math.min(MAX_EMOJI_LENGTH, this.room(at)); width++) {
          const text = this.subject.text(this.span(at, width));
          if (task.member.test(text)) this.offer(rest, this.moved(progress, width));
        }
    }
  }

  private repeat(node: RepeatNode, done: number, rest: Agenda, progress: Progress): void {
    const mayStop = done >= node.min;
    if (mayStop && node.greedy) this.offer(rest, progress);
    if (done < node.max) {
      const { at, captures, mismatches } = progress;
      const round: Task = { kind: 'round', node, done: done + 1, from: at };
      const cleared = node.groups.length
        ? captures.map((span, group) => (node.groups.includes(group) ? undefined : span))
        : captures;
      this.offer({ task: node.body, rest: { task: round, rest } }, { at, captures: cleared, mismatches });
    }
    if (mayStop && !node.greedy) this.offer(rest, progress);
  }

  private look({ body, behind, negated }: LookNode, rest: Agenda, progress: Progress): void {
    const inner = new Backtracker(this.subject, this.effort, negated ? 'exact' : this.leniency, behind);
    const found = inner.match(body, progress);
    if (negated && !found) this.offer(rest, progress);
    if (!negated && found) this.offer(rest, { ...found, at: progress.at });
  }

  private reference({ groups, ignoreCase }: ReferenceNode, rest: Agenda, progress: Progress): void {
    const group = groups.map((index) => progress.captures[index]).find((span) => span !== undefined);
    if (!group) return this.offer(rest, progress);
    const width = group[1] - group[0];
    const room = this.room(progress.at);
    const offerMismatch = (taken: number): void => {
      const mismatches = { group, copy: this.span(progress.at, taken), earlier: progress.mismatches };
      this.offer(rest, { ...this.moved(progress, taken), mismatches });
    };
    if (this.leniency === 'any-length') {
      this.effort.spend(room);
      for (let taken = room; taken >= 0; taken--) if (taken !== width) offerMismatch(taken);
    }
    if (width > room) return;
    this.effort.spend(width >> 3);
    if (this.subject.repeats(group, this.span(progress.at, width), ignoreCase)) {
      this.offer(rest, this.moved(progress, width));
    } else if (this.leniency !== 'exact') offerMismatch(width);
  }

  private room(at: number): number {
    return this.backward ? at : this.subject.units.length - at;
  }

  private span(at: number, width: number): Span {
    return this.backward ? [at - width, at] : [at, at + width];
  }

  private moved({ at, captures, mismatches }: Progress, width: number): Progress {
    return { at: this.backward ? at - width : at + width, captures, mismatches };
  }
}
