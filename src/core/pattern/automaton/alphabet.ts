import { charsOfKind, Kind } from '../chars/char-kind';
import { type CharSet, charRange, contains, intersect, runsOf, unionOf } from '../chars/char-set';
import { Partition } from '../chars/partition';
import type { ParsedPattern } from '../syntax/parse-pattern';

export const HIGH_SURROGATES = charRange(0xd800, 0xdbff);
export const LOW_SURROGATES = charRange(0xdc00, 0xdfff);
export const SELECTORS = charRange(0xfe0e, 0xfe0f);
const ASTRAL = charRange(0x10000, 0x10ffff);

/** Characters that all the patterns treat alike. With its suffix, a variation selector, each counts as one. */
export class Letter {
  readonly example: string;
  private readonly byKind: CharSet[] = [];

  constructor(
    readonly set: CharSet,
    readonly suffix: string,
  ) {
    this.example = String.fromCodePoint(set[0]!) + suffix;
  }

  chars(kind: Kind): CharSet {
    // A selector that is not needed is as unwelcome as any other invisible character.
    if (this.suffix) return kind === Kind.any ? this.set : [];
    return (this.byKind[kind] ??= charsOfKind(this.set, kind));
  }

  hasAsciiLetterOrDigit(): boolean {
    return [Kind.lower, Kind.digit, Kind.upper].some((kind) => this.chars(kind).length > 0);
  }
}

/** Which troublesome characters are used. Patterns and length constraints count them differently. */
export interface Repertoire {
  readonly astral: boolean;
  readonly selectors: boolean;
  readonly loneSurrogates: boolean;
}

export const FULL_REPERTOIRE: Repertoire = { astral: true, selectors: true, loneSurrogates: true };

/** Only what the patterns name, so that `.{8}` means eight characters and not four emoji. */
export function namedRepertoire(patterns: readonly ParsedPattern[]): Repertoire {
  const names = ({ sets }: ParsedPattern, first: number, last: number): boolean =>
    sets.some((set) => set.some((edge, i) => edge - (i % 2) >= first && edge - (i % 2) <= last));
  const namesAstral = (pattern: ParsedPattern): boolean =>
    pattern.unicode ? names(pattern, 0x10000, 0x10fffe) : names(pattern, 0xd800, 0xdfff);
  return {
    astral: patterns.every(({ unicode }) => unicode) || patterns.some(namesAstral),
    selectors: patterns.some((pattern) => names(pattern, 0xfe00, 0xfe0f)),
    loneSurrogates: false,
  };
}

export function alphabetOf(patterns: readonly ParsedPattern[], repertoire: Repertoire): Letter[] {
  const sets = patterns.flatMap(({ unicode, sets }) =>
    unicode || !repertoire.astral ? sets : [...sets, ...sets.flatMap(astralByHalves)],
  );
  const excluded = unionOf([
    repertoire.astral ? [] : ASTRAL,
    repertoire.selectors ? [] : SELECTORS,
    ...(repertoire.loneSurrogates ? [] : [HIGH_SURROGATES, LOW_SURROGATES]),
  ]);
  const splitsAstral = patterns.some(({ unicode }) => !unicode);
  const special = [HIGH_SURROGATES, LOW_SURROGATES, SELECTORS, splitsAstral ? ASTRAL : []];
  const groups = new Partition([...sets, ...special, excluded]).groups;
  const suffixes = repertoire.selectors ? ['', '\ufe0f', '\ufe0e'] : [''];
  return suffixes.flatMap((suffix) =>
    groups
      .filter((set) => !contains(excluded, set[0]!) && !(suffix && contains(SELECTORS, set[0]!)))
      .map((set) => new Letter(set, suffix)),
  );
}

/** The astral characters whose first code unit is in `set`, and those whose second is. */
function astralByHalves(set: CharSet): CharSet[] {
  const byHigh = intersect(set, HIGH_SURROGATES).map((edge) => 0x10000 + (edge - 0xd800) * 0x400);
  const lows = intersect(set, LOW_SURROGATES);
  if (lows.length === 0 || lows.join() === LOW_SURROGATES.join()) return [byHigh];
  const byLow: CharSet[] = [];
  for (let offset = 0x10000 - 0xdc00; offset < 0x110000 - 0xdc00; offset += 0x400) {
    for (const [from, to] of runsOf(lows)) byLow.push([offset + from, offset + to]);
  }
  return [byHigh, unionOf(byLow)];
}
