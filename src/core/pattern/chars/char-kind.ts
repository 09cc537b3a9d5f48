import { type CharSet, charRange, charsOf, contains, intersect, subtract, unionOf } from './char-set';
import { propertyChars, selectChars } from './native-chars';

/** How ordinary a character is; lower is more so. As a limit, a kind admits itself and all below it. */
export const Kind = {
  lower: 0,
  digit: 1,
  upper: 2,
  /** Letters beyond ASCII that a pattern asks for, as `[а-я]` does and `.` does not. */
  script: 3,
  punctuation: 4,
  space: 5,
  otherLetter: 6,
  visible: 7,
  any: 8,
} as const;

export type Kind = (typeof Kind)[keyof typeof Kind];

export const KINDS: readonly Kind[] = Object.values(Kind);

export const LOWER = charRange(0x61, 0x7a);
export const DIGIT = charRange(0x30, 0x39);
export const UPPER = charRange(0x41, 0x5a);
const PUNCTUATION = subtract(charRange(0x21, 0x7e), unionOf([LOWER, DIGIT, UPPER]));
const SPACE = charsOf(' ');
// Archaic forms and signs that the i flag lets into everyday alphabets: the long s, the Kelvin sign and so on.
const FOLDED_ODDITIES = unionOf([charRange(0x17f), charRange(0x1c80, 0x1c8f), charRange(0x2100, 0x214f)]);
const LETTER_BLOCKS = subtract(charRange(0xc0, 0xffff), FOLDED_ODDITIES);
const BEYOND_ASCII = charRange(0xa1, 0x10ffff);
// Not a character at all, so only a wildcard or a negated class takes it in.
const NONCHARACTER = 0xffff;

/** The members of `set` that are of one kind. Only the later kinds need the costly Unicode tables. */
export function charsOfKind(set: CharSet, kind: Kind): CharSet {
  switch (kind) {
    case Kind.lower:
      return intersect(set, LOWER);
    case Kind.digit:
      return intersect(set, DIGIT);
    case Kind.upper:
      return intersect(set, UPPER);
    case Kind.script:
      return contains(set, NONCHARACTER) ? [] : lettersOf(set);
    case Kind.punctuation:
      return intersect(set, PUNCTUATION);
    case Kind.space:
      return intersect(set, SPACE);
    case Kind.otherLetter:
      return contains(set, NONCHARACTER) ? lettersOf(set) : [];
    case Kind.visible:
      return subtract(visibleOf(set), lettersOf(set));
    case Kind.any:
      return subtract(set, unionOf([charRange(0x20, 0x7e), visibleOf(set)]));
  }
}

function lettersOf(set: CharSet): CharSet {
  return selectChars(intersect(set, LETTER_BLOCKS), /[\p{Ll}\p{Lu}\p{Lo}\p{Nd}]+/gu);
}

function visibleOf(set: CharSet): CharSet {
  const beyondAscii = intersect(set, BEYOND_ASCII);
  if (beyondAscii.length === 0) return [];
  return intersect(beyondAscii, propertyChars('[\\p{L}\\p{N}\\p{P}\\p{S}]'));
}
