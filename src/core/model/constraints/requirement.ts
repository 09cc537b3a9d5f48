import type { Class } from '../../support/class';
import type { FormatName, FormatOptions } from './format-name';

/** The kinds of value that a constraint can accept. */
export type ValueKind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'array' | 'object';

/** One end of a range. A function is asked again each time, as it may follow the clock. */
export interface Bound {
  readonly value: number | bigint | Date | (() => Date);
  readonly exclusive?: boolean;
}

export interface FormatRequirement {
  readonly kind: 'format';
  readonly format: FormatName;
  readonly options?: FormatOptions;
}

/**
 * One thing that a constraint asks of a value, in no vendor's terms, so that values can be constructed to meet it. A
 * requirement leaves alone the kinds of value that it is not about: `length` does not restrict a number.
 */
export type Requirement =
  /** The most usual kind comes first. */
  | { readonly kind: 'type'; readonly kinds: readonly ValueKind[] }
  | { readonly kind: 'present' }
  /** `names` is the enum that the values came from. */
  | { readonly kind: 'oneOf'; readonly values: readonly unknown[]; readonly names?: object }
  | { readonly kind: 'instanceOf'; readonly class: Class<object> }
  /**
   * Only the test can tell, but it reads nothing except the value, so it can filter candidates. With `clues`, such as
   * the constants in its code, guesses are among those.
   */
  | { readonly kind: 'filter'; readonly clues?: () => readonly unknown[] }
  /** The characters of a string, or the entries of a collection. */
  | { readonly kind: 'length' | 'size'; readonly min?: number; readonly max?: number }
  /** The expression keeps no state, so it is neither global nor sticky. */
  | { readonly kind: 'pattern'; readonly regex: RegExp; readonly negated?: boolean }
  | FormatRequirement
  | { readonly kind: 'range'; readonly min?: Bound; readonly max?: Bound }
  | { readonly kind: 'multipleOf'; readonly step: number }
  | { readonly kind: 'decimalPlaces'; readonly max: number }
  /** Fractions are ordinary here; a string here holds a number, as for a decimal column. */
  | { readonly kind: 'fractional' | 'numericText' }
  /** Dates that are closer together than this count as the same. */
  | { readonly kind: 'dateUnit'; readonly milliseconds: number }
  /** Items that a list must have, or may not have. */
  | { readonly kind: 'contains' | 'excludes'; readonly values: readonly unknown[] }
  | { readonly kind: 'distinct' };

export const WHOLE: Requirement = { kind: 'decimalPlaces', max: 0 };

export function inFormat(format: FormatName, options?: FormatOptions): Requirement {
  return { kind: 'format', format, options };
}

export function matchingWhole(source: string, flags?: string): Requirement {
  return matching(new RegExp(`^(?:${source})$`, flags));
}

export function ofKind(...kinds: ValueKind[]): Requirement {
  return { kind: 'type', kinds };
}

export function between(min: Bound['value'], max: Bound['value']): Requirement {
  return { kind: 'range', min: { value: min }, max: { value: max } };
}

/** Requires what a first call of `regex.test` accepts. A sticky pattern is then anchored at the start. */
export function matching({ source, flags, sticky }: RegExp): Extract<Requirement, { kind: 'pattern' }> {
  return {
    kind: 'pattern',
    regex: new RegExp(sticky ? `(?<![\\s\\S])(?:${source})` : source, flags.replace(/[gy]/g, '')),
  };
}
