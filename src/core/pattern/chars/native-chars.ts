import { cached } from '../../support/cache';
import { charRange, type CharSet, complement, runsOf, unionOf } from './char-set';

// Blocks of this size never mix high with low surrogates, nor one-unit with two-unit characters.
const BLOCK = 0x400;

// These planes are unassigned or private, so one character represents each, apart from its two noncharacters.
const UNIFORM_PLANES = [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16].map((plane) =>
  charRange(plane * 0x10000, plane * 0x10000 + 0xfffd),
);

const properties = new Map<string, CharSet>();

export function* codePointsOf(set: CharSet): Generator<number> {
  for (const [from, to] of runsOf(set)) for (let char = from; char < to; char++) yield char;
}

/** The members of `set` that match `runs`, a global pattern of the form `[...]+`. */
export function selectChars(set: CharSet, runs: RegExp): CharSet {
  const found: CharSet[] = [];
  for (const [from, to] of runsOf(set)) {
    for (let start = from; start < to;) {
      const end = Math.min(to, start - (start % BLOCK) + BLOCK);
      const block: number[] = [];
      for (let char = start; char < end; char++) block.push(char);
      const width = start > 0xffff ? 2 : 1;
      for (const run of String.fromCodePoint(...block).matchAll(runs)) {
        const first = start + run.index / width;
        found.push([first, first + run[0].length / width]);
      }
      start = end;
    }
  }
  return unionOf(found);
}

/** The characters of an escape such as `\p{L}`. Asking the engine keeps us on its version of Unicode. */
export function propertyChars(escape: string): CharSet {
  return cached(properties, escape, () => {
    const runs = new RegExp(`${escape}+`, 'gu');
    const planes = UNIFORM_PLANES.filter(([first]) => selectChars(charRange(first!), runs).length > 0);
    return unionOf([selectChars(complement(unionOf(UNIFORM_PLANES)), runs), ...planes]);
  });
}
