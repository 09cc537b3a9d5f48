import type { Steering } from '../../core/generate/context/steering';
import type { Stream } from '../../core/random/stream';
import { isDate } from '../../core/support/guards';
import { type Clock, NONE, type ValueGenerator } from '../../core/values/value-generator';
import { edgeValues, simplerValues, simplestValue, takes, withFewer } from './simpler-values';

/** One random decision behind a value. */
export type Decision =
  | {
      readonly kind: 'value';
      readonly value: unknown;
      readonly generator: ValueGenerator;
      readonly clock: Clock;
    }
  | { readonly kind: 'items'; readonly items: readonly number[]; readonly fewest: number }
  | { readonly kind: 'member'; readonly index: number }
  | { readonly kind: 'presence'; readonly isEmpty: boolean };

/** By the key of their place, in the order in which they were taken. */
export type Decisions = ReadonlyMap<number, Decision>;

/**
 * Records the decisions behind one value. Without `earlier` they are drawn, and one in `bias` is taken from the edges.
 * With it they are repeated, and a place that it does not know gets the simplest.
 */
export class Recorder implements Steering {
  readonly taken: Map<number, Decision> = new Map<number, Decision>();

  constructor(
    private readonly earlier?: Decisions,
    private readonly bias?: number,
  ) {}

  value(key: number, stream: Stream, generator: ValueGenerator, clock: Clock): unknown {
    const value = this.earlier ? this.repeated(key, generator, clock) : this.drawn(stream, generator, clock);
    if (value !== NONE) this.taken.set(key, { kind: 'value', value, generator, clock });
    // The test may change what it is given.
    return isDate(value) ? new Date(value.getTime()) : value;
  }

  size(key: number, stream: Stream, min: number, max: number): number {
    const drawn = (): number =>
      this.isBiased(stream) ? [min, max][stream.below(2)]! : stream.integer(min, max);
    const before = this.before(key, 'items')?.items;
    const fits = before !== undefined && before.length >= min && before.length <= max;
    const items = fits ? before : [...Array<unknown>(this.earlier ? min : drawn()).keys()];
    this.taken.set(key, { kind: 'items', items, fewest: min });
    return items.length;
  }

  item(key: number, index: number): number {
    const decision = this.taken.get(key);
    return (decision?.kind === 'items' ? decision.items[index] : undefined) ?? index;
  }

  member(key: number, stream: Stream, count: number): number {
    const index = this.earlier ? (this.before(key, 'member')?.index ?? 0) % count : stream.below(count);
    this.taken.set(key, { kind: 'member', index });
    return index;
  }

  isEmpty(key: number, stream: Stream, probability: number): boolean {
    const isEmpty = this.earlier
      ? (this.before(key, 'presence')?.isEmpty ?? true)
      : stream.chance(probability);
    this.taken.set(key, { kind: 'presence', isEmpty });
    return isEmpty;
  }

  private before<Kind extends Decision['kind']>(
    key: number,
    kind: Kind,
  ): (Decision & { kind: Kind }) | undefined {
    const decision = this.earlier?.get(key);
    return decision?.kind === kind ? (decision as Decision & { kind: Kind }) : undefined;
  }

  /** The members of a union share a place, so a value may come from another generator. */
  private repeated(key: number, generator: ValueGenerator, clock: Clock): unknown {
    const before = this.before(key, 'value');
    const isValid = before && (before.generator === generator || takes(generator, before.value));
    return isValid ? before.value : simplestValue(generator, clock);
  }

  private drawn(stream: Stream, generator: ValueGenerator, clock: Clock): unknown {
    const usual = generator.random(stream, clock);
    const edges = this.isBiased(stream) ? edgeValues(generator, usual, clock) : [];
    return edges.length > 0 ? edges[stream.below(edges.length)] : usual;
  }

  private isBiased(stream: Stream): boolean {
    return this.bias !== undefined && stream.below(this.bias) === 0;
  }
}

/** What could have been decided instead for a smaller value, the largest step first. */
export function* simplerDecisions(decision: Decision): Generator<Decision, void> {
  switch (decision.kind) {
    case 'presence':
      if (!decision.isEmpty) yield { ...decision, isEmpty: true };
      return;
    case 'member':
      for (let index = 0; index < decision.index; index++) yield { ...decision, index };
      return;
    case 'items':
      for (const items of withFewer(decision.items, decision.fewest)) yield { ...decision, items };
      return;
    case 'value':
      for (const value of simplerValues(decision.value, decision.generator, decision.clock))
        yield { ...decision, value };
  }
}
