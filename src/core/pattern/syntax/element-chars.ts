import type { AST } from '@eslint-community/regexpp';
import { cached, once } from '../../support/cache';
import { DIGIT, LOWER, UPPER } from '../chars/char-kind';
import {
  charRange,
  type CharSet,
  charsOf,
  CODE_POINT_END,
  complement,
  EVERY_CHAR,
  intersect,
  subtract,
  unionOf,
} from '../chars/char-set';
import { codePointsOf, propertyChars, selectChars } from '../chars/native-chars';

/** The flags in force at one place in a pattern. */
export interface Mode {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly unicode: '' | 'u' | 'v';
}

export type CharElement =
  AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;
type ClassPart = CharElement | AST.CharacterClassElement | AST.ClassIntersection | AST.ClassSubtraction;

export const LINE_BREAKS = charsOf('\n\r\u2028\u2029');
const LETTERS = unionOf([UPPER, LOWER]);
const ESCAPES = {
  digit: DIGIT,
  word: unionOf([DIGIT, LETTERS, charsOf('_')]),
  space: unionOf([
    charsOf('\t\v\f \xa0\u1680\u202f\u205f\u3000\ufeff'),
    charRange(0x2000, 0x200a),
    LINE_BREAKS,
  ]),
};
// The long s and the Kelvin sign are the only characters beyond ASCII that fold into it.
const ASCII_CASED = unionOf([LETTERS, charsOf('\u017f\u212a')]);
const folded = new Map<string, CharSet>();
const casedChars = once(() => selectChars(charRange(0, 0x1ffff), /[\p{CWCM}\p{CWCF}]+/gu));

/** The single characters that a literal, an escape or a class matches. */
export function elementChars(element: CharElement, mode: Mode): CharSet {
  if (element.type === 'CharacterSet' && element.kind === 'any') {
    return mode.dotAll ? EVERY_CHAR : complement(LINE_BREAKS);
  }
  const source = element.type === 'Character' ? escapeChar(element.value, mode) : element.raw;
  return foldCase(writtenChars(element), source, mode);
}

export function wordChars(mode: Mode): CharSet {
  return foldCase(ESCAPES.word, '\\w', mode);
}

function escapeChar(char: number, mode: Mode): string {
  return mode.unicode ? `\\u{${char.toString(16)}}` : `\\u${char.toString(16).padStart(4, '0')}`;
}

function writtenChars(part: ClassPart): CharSet {
  const negateIf = (negate: boolean, set: CharSet): CharSet => (negate ? complement(set) : set);
  switch (part.type) {
    case 'Character':
      return charRange(part.value);
    case 'CharacterClassRange':
      return charRange(part.min.value, part.max.value);
    case 'CharacterClass':
      return negateIf(part.negate, unionOf(part.elements.map(writtenChars)));
    case 'ExpressionCharacterClass':
      return negateIf(part.negate, writtenChars(part.expression));
    case 'ClassIntersection':
      return intersect(writtenChars(part.left), writtenChars(part.right));
    case 'ClassSubtraction':
      return subtract(writtenChars(part.left), writtenChars(part.right));
    case 'ClassStringDisjunction':
      return unionOf(
        part.alternatives.flatMap(({ elements }) =>
          elements.length === 1 ? elements.map(writtenChars) : [],
        ),
      );
    case 'CharacterSet':
      if (part.kind === 'any') return EVERY_CHAR;
      if (part.kind !== 'property') return negateIf(part.negate, ESCAPES[part.kind]);
      if (part.strings) return matching(propertyChars('\\p{Emoji}'), new RegExp(`^${part.raw}$`, 'v'));
      return negateIf(part.negate, propertyChars(`\\p${part.raw.slice(2)}`));
  }
}

/** Case folding differs between no flag, u and v, so the engine is asked about each cased character. */
function foldCase(set: CharSet, source: string, mode: Mode): CharSet {
  if (!mode.ignoreCase) return set;
  const fold = (): CharSet => {
    const singlesOutUnicode = set.some((edge) => edge > 0x80 && edge < CODE_POINT_END);
    const cased = singlesOutUnicode ? casedChars() : ASCII_CASED;
    return unionOf([subtract(set, cased), matching(cased, new RegExp(`^${source}$`, `i${mode.unicode}`))]);
  };
  return cached(folded, `${mode.unicode}/${source}`, fold, 2000);
}

function matching(candidates: CharSet, whole: RegExp): CharSet {
  const members = [...codePointsOf(candidates)].filter((char) => whole.test(String.fromCodePoint(char)));
  return unionOf(members.map((char) => charRange(char)));
}
