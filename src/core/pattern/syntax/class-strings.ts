import { visitRegExpAST } from '@eslint-community/regexpp';
import { charsOf } from '../chars/char-set';
import { type CharElement, elementChars, type Mode } from './element-chars';
import type { PatternNode } from './pattern-node';

// Some of each sort of emoji sequence: presentation, keycap, flag, skin tone, tag and joined.
const EMOJI_SEQUENCES = [
  '\u2764\ufe0f',
  ...Array.from('0123456789#*', (key) => `${key}\ufe0f\u20e3`),
  '\u{1f1ec}\u{1f1e7}',
  '\u{1f1ef}\u{1f1f5}',
  '\u{1f44d}\u{1f3fb}',
  '\u{1f44d}\u{1f3ff}',
  '\u{1f3f4}\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}',
  '\u{1f469}\u200d\u{1f4bb}',
  '\u{1f468}\u200d\u{1f373}',
];

/** Under the v flag a class may hold whole strings as well as characters. */
export function classWithStrings(element: CharElement, mode: Mode): PatternNode {
  const singles: PatternNode = { kind: 'chars', set: elementChars(element, mode) };
  const written: (readonly CharElement[])[] = [];
  let hasSequenceProperty = false;
  visitRegExpAST(element, {
    onStringAlternativeEnter: ({ elements }) => {
      if (elements.length !== 1) written.push(elements);
    },
    onCharacterSetEnter: (set) => {
      hasSequenceProperty ||= set.kind === 'property' && set.strings;
    },
  });
  if (written.length === 0 && !hasSequenceProperty) return singles;

  const member = new RegExp(`^${element.raw}$`, mode.ignoreCase ? 'iv' : 'v');
  const strings = written
    .filter((chars) => member.test(chars.map(literalText).join('')))
    .map((chars) => chars.map((char): PatternNode => ({ kind: 'chars', set: elementChars(char, mode) })));
  if (hasSequenceProperty) strings.push(...EMOJI_SEQUENCES.filter((text) => member.test(text)).map(spell));

  // The engine tries the longest first.
  const items = [...strings, [singles]].sort((a, b) => b.length - a.length);
  const listed: PatternNode = { kind: 'choice', items: items.map((items) => ({ kind: 'sequence', items })) };
  return hasSequenceProperty ? { kind: 'sequence-property', member, standIn: listed } : listed;
}

function literalText(element: CharElement): string {
  return element.type === 'Character' ? String.fromCodePoint(element.value) : '';
}

function spell(text: string): PatternNode[] {
  return Array.from(text, (char) => ({ kind: 'chars', set: charsOf(char) }));
}
