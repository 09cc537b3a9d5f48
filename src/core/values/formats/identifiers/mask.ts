import type { Shape } from '../format';
import { whole } from '../shapes';

/**
 * A short way to write a family of identifiers: `#` is a digit, `@` a capital and `*` either; `=` is a check
 * digit and `~` a check letter. `[1-5]`, `(a|b)`, `{n}`, `{n,m}` and `?` are as in a regular expression.
 * Anything else stands for itself.
 */
export type Mask = string;

const SYMBOLS: Readonly<Record<string, string>> = {
  '#': '\\d',
  '@': '[A-Z]',
  '*': '[\\dA-Z]',
  '=': '0',
  '~': 'A',
  '+': '\\+',
  '.': '\\.',
};

export function maskPattern(mask: Mask, flags?: string): RegExp {
  const source = mask.replace(/\[.*?\]|./g, (token) => (token === '(' ? '(?:' : (SYMBOLS[token] ?? token)));
  return whole(source, flags);
}

export function maskShape(mask: Mask, finish?: Shape['finish']): Shape {
  return { pattern: maskPattern(mask), finish };
}

/** One mask for each character, with every repeat at its least. The mask must have no groups. */
export function maskPositions(mask: Mask): Mask[] {
  return [...mask.matchAll(/(\[.*?\]|.)(?:\{(\d+)[\d,]*\}|\?)?/g)].flatMap(([, position, count = 1]) =>
    Array<Mask>(Number(count)).fill(position!),
  );
}

/** The mask's first choices, filled with 123 and ABC. Named values depend on this, so it must not change. */
export function maskExample(mask: Mask): string {
  let digits = 0;
  let letters = 0;
  return maskPositions(mask.replace(/\(([^|)]*)[^)]*\)/g, '$1'))
    .map((position) => {
      if (position === '#' || position === '*') return ++digits % 10;
      if (position === '@') return String.fromCharCode(65 + letters++);
      return position[1] ?? position.replace('=', '0').replace('~', 'A');
    })
    .join('');
}

/** A mask for any one of the words in a list that is separated by white space. */
export function anyOf(words: string): Mask {
  return `(${words.trim().replace(/\s+/g, '|')})`;
}
