import { isArray } from '../../errors/guards';
import { Refusal } from '../../errors/refusal';
import { membersOf, type TypeRef } from '../../model/type-model';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { Run } from '../run';
import type { Given, Maker } from './maker';

const MEMBER_STREAM = -4;

export interface Member {
  readonly type: TypeRef;
  readonly maker: () => Maker;
}

/** One of several types: the first that can be made, or the one that an override describes. */
export class UnionMaker implements Maker {
  readonly steps: number;
  readonly weight: number;

  constructor(
    readonly members: readonly Member[],
    /** How many members, from the first, are generated unasked. */
    readonly usual: number,
    isRandom: boolean,
  ) {
    this.steps = members[0]!.maker().steps;
    this.weight = Math.max(...members.slice(0, isRandom ? usual : 1).map(({ maker }) => maker().weight));
  }

  make(run: Run, count: number, key: number): unknown {
    const first =
      run.variant >= 0
        ? run.variant
        : run.isRandom
          ? run.stream(childKey(key, MEMBER_STREAM)).below(this.usual)
          : 0;
    let refusal: Refusal | undefined;
    for (let tried = 0; tried < this.usual; tried++) {
      const member = this.members[(first + tried) % this.usual]!;
      try {
        return member.maker().make(run, this.countFor(member, run, count), key);
      } catch (error) {
        if (!(error instanceof Refusal && error.recoverable)) throw error;
        refusal ??= error;
      }
    }
    throw refusal!;
  }

  merge(given: Given, run: Run, count: number, key: number): unknown {
    const member = this.bestFor(given);
    const maker = member?.maker();
    return member && maker?.merge ? maker.merge(given, run, this.countFor(member, run, count), key) : NONE;
  }

  populate(existing: object, given: Given | undefined, run: Run, count: number, key: number): boolean {
    const member =
      this.members.find(
        ({ type }) => type.kind === 'object' && type.class && existing instanceof type.class,
      ) ?? this.bestFor(existing as Given);
    return member?.maker().populate?.(existing, given, run, this.countFor(member, run, count), key) ?? false;
  }

  private countFor(member: Member, run: Run, count: number): number {
    const { steps } = member.maker();
    return steps <= this.steps ? count : run.session.reserve(steps);
  }

  private bestFor(given: Given): Member | undefined {
    const scores = this.members.map(({ type }) => likeness(type, given));
    const best = Math.max(...scores);
    return best === -Infinity ? undefined : this.members[scores.indexOf(best)];
  }
}

/** A discriminant that agrees or disagrees outweighs any number of matching names. */
function likeness(type: TypeRef, given: Given): number {
  if (isArray(given))
    return type.kind === 'array' || type.kind === 'set' || type.kind === 'tuple' ? 0 : -Infinity;
  if (type.kind !== 'object') return type.kind === 'record' ? 0 : -Infinity;
  let score = 0;
  for (const [name, value] of Object.entries(given)) {
    const property = type.model().properties.find((each) => each.name === name);
    const members = property ? membersOf(property.type) : [];
    const literals = members.length > 0 && members.every(({ kind }) => kind === 'literals');
    const allowed =
      type.tag?.property === name
        ? [type.tag.value]
        : literals
          ? members.flatMap((each) => ('values' in each ? each.values : []))
          : undefined;
    if (allowed && typeof value !== 'function' && typeof value !== 'object')
      score += allowed.includes(value) ? 1000 : -1000;
    else score += property ? 1 : -1;
  }
  return score;
}
