import type { Chooser } from '../../random/chooser';
import { SEARCH_STEPS } from '../effort';
import type { Membership } from '../membership';
import { textLength } from '../../support/text-length';
import type { TextSpace } from '../text-space';
import { fixedChooser } from './fixed-chooser';
import { nearMended } from './listed-space';
import type { RegularSpace } from './regular-space';

/** `nth` has to keep the members it has found, so it serves no more than this. */
const MAX_NUMBERED = 100_000;
const TRIES_PER_LENGTH = 60;
const LENGTHS_TRIED = 40;
const TRIES_PER_SAMPLE = 100;
const TRIES_PER_NEW_MEMBER = 2000;

/** Patterns with backreferences: candidates come from a regular superset, and are mended and checked. */
export class MendedSpace implements TextSpace {
  private readonly numbered: string[] = [];
  private readonly discoveries = this.discover();
  private knownShortest: string | undefined;
  private knownLongest: string | undefined;

  constructor(
    private readonly candidates: RegularSpace,
    private readonly membership: Membership,
  ) {}

  /** Whether any member is found. Nothing else may be asked unless one is. */
  isInhabited(): boolean {
    this.knownShortest ??= this.firstFrom(this.candidates.shortest) ?? this.nth(0);
    return this.knownShortest !== undefined;
  }

  get size(): number {
    return Math.min(this.candidates.size, MAX_NUMBERED);
  }

  get shortest(): number {
    return textLength(this.knownShortest!);
  }

  get longest(): number {
    const { longest } = this.candidates;
    if (longest === Infinity) return longest;
    const hasEffort = this.allowance();
    const floor = Math.max(this.shortest, longest - LENGTHS_TRIED);
    for (let length = longest; this.knownLongest === undefined && length >= floor && hasEffort(); length--) {
      this.knownLongest = this.ofLength(length);
    }
    return this.knownLongest === undefined ? longest : textLength(this.knownLongest);
  }

  has(text: string): boolean {
    return this.membership.has(text);
  }

  near(hint: string): string {
    return nearMended(hint, this.candidates, this.membership) ?? this.fallback();
  }

  nth(index: number): string | undefined {
    while (this.numbered.length <= index && index < MAX_NUMBERED) {
      const found = this.discoveries.next();
      if (found.done) break;
      this.numbered.push(found.value);
    }
    return this.numbered[index];
  }

  sample(chooser: Chooser): string {
    const hasEffort = this.allowance();
    for (let tries = 0; tries < TRIES_PER_SAMPLE && hasEffort(); tries++) {
      const member = this.membership.mend(this.candidates.sample(chooser));
      if (member !== undefined) return member;
    }
    return this.fallback();
  }

  ofLength(length: number): string | undefined {
    if (this.knownShortest !== undefined && length === this.shortest) return this.knownShortest;
    const hasEffort = this.allowance();
    const samples = this.candidates.samplesOfLength(length, fixedChooser());
    let candidate: string | void = this.candidates.ofLength(length);
    for (let tries = 0; candidate !== undefined && tries < TRIES_PER_LENGTH && hasEffort(); tries++) {
      const member = this.membership.mend(candidate);
      if (member !== undefined && textLength(member) === length) return member;
      candidate = samples.next().value;
    }
    return undefined;
  }

  private fallback(): string {
    return this.knownShortest || (this.firstFrom(1) ?? '');
  }

  private firstFrom(min: number): string | undefined {
    const hasEffort = this.allowance();
    let length = this.candidates.lengthFrom(min);
    for (let tries = 0; length !== undefined && tries < LENGTHS_TRIED && hasEffort(); tries++) {
      const member = this.ofLength(length);
      if (member !== undefined) return member;
      length = this.candidates.lengthFrom(length + 1);
    }
    return undefined;
  }

  /** Candidates in order are alike and often mend to one member, so they alternate with scattered ones. */
  private *discover(): Generator<string, void> {
    const seen = new Set<string>();
    const chooser = fixedChooser();
    let hasEffort = this.allowance();
    // The last few members of a finite space take more tries the larger it is.
    for (let turn = 0, misses = 0; misses < TRIES_PER_NEW_MEMBER + 20 * seen.size && hasEffort(); turn++) {
      const inOrder = turn % 2 === 0 ? this.candidates.nth(turn / 2) : undefined;
      const member = this.membership.mend(inOrder ?? this.candidates.sample(chooser));
      misses++;
      if (member === undefined || seen.has(member)) continue;
      seen.add(member);
      yield member;
      [misses, hasEffort] = [0, this.allowance()];
    }
    if (this.knownShortest !== undefined && !seen.has(this.knownShortest)) yield this.knownShortest;
  }

  private allowance(): () => boolean {
    const { effort } = this.membership;
    const end = effort.total + SEARCH_STEPS;
    return () => effort.total < end;
  }
}
