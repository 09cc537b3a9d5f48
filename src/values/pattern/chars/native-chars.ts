import { remember } from '../remember';
import { type CharSet, EVERY_CHAR, runsOf, unionOf } from './char-set';

// Blocks of this size never mix high with low surrogates, nor one-unit with two-unit characters.
const BLOCK = 0x400;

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
  return remember(properties, escape, () => selectChars(EVERY_CHAR, new RegExp(`${escape}+`, 'gu')));
}
