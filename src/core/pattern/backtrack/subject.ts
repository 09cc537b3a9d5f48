import { cached } from '../../support/cache';
import { escapePattern } from '../../support/escape-pattern';
import { type ParsedPattern, unitsOf } from '../syntax/parse-pattern';

const caseless = new Map<string, RegExp>();

/** A text as one pattern reads it. */
export class Subject {
  readonly units: readonly number[];
  private readonly flags: string;

  constructor(text: string, pattern: ParsedPattern) {
    this.units = unitsOf(text, pattern);
    this.flags = pattern.unicode ? 'iu' : 'i';
  }

  text([from, to]: Span): string {
    return textOf(this.units.slice(from, to));
  }

  /** Whether two spans of one length hold the same text. */
  repeats([from, to]: Span, [copyFrom]: Span, ignoreCase: boolean): boolean {
    for (let i = 0; i < to - from; i++) {
      const unit = this.units[from + i]!;
      const copy = this.units[copyFrom + i]!;
      if (unit !== copy && !(ignoreCase && this.foldsTo(unit, copy))) return false;
    }
    return true;
  }

  private foldsTo(unit: number, other: number): boolean {
    const compile = (): RegExp => new RegExp(escapePattern(textOf([unit])), this.flags);
    return cached(caseless, this.flags + unit, compile, 1000).test(textOf([other]));
  }
}

export function textOf(units: readonly number[]): string {
  const { fromCodePoint } = String;
  return units.reduce((text, unit) => text + fromCodePoint(unit), '');
}

export type Span = readonly [from: number, to: number];
