import { type FormatTable, type Shape, type StringFormat, unsupported } from '../format';
import { shape } from '../shapes';
import { ALPHABETS, forLocale } from './alphabets';

const PRINTABLE = '[ -~]';

function letters(locale: unknown, withDigits: boolean): StringFormat {
  const alphabet = forLocale(ALPHABETS, locale);
  if (alphabet === undefined) return unsupported(`the validator knows no locale ${String(locale)}`);
  const { letters: usual, rare = '', word } = alphabet;
  const digits = withDigits ? (alphabet.digits ?? '0-9') : '';
  const plainDigits = digits.startsWith('0-9') ? '0-9' : digits;
  const wordOf = (characters: string): Shape =>
    shape(
      alphabet.digitsComeLast && digits ? `[${characters}]+[${digits}]*` : `[${characters}${digits}]+`,
      'i',
    );
  const fallbacks = [wordOf(usual), ...(rare ? [wordOf(usual + rare)] : [])];
  if (word !== undefined) {
    const ending = withDigits ? `[${plainDigits}]{0,3}` : '';
    return { named: () => word, shapes: [shape(`[${usual}]{3,10}${ending}`)], fallbacks };
  }
  // With no named value of its own, a property keeps as much of its name as the alphabet allows.
  return {
    numbered: withDigits ? undefined : (name, number) => name.replace(/[^a-z]/gi, '') + spelt(number),
    shapes: [shape(`[${usual}][${usual}${digits}]*`, 'i')],
    fallbacks,
  };
}

/** A number in letters that every Latin alphabet has: A for 1, B for 2, and J for 0. */
function spelt(number: number): string {
  return String(number).replace(/\d/g, (digit) => 'JABCDEFGHI'.charAt(Number(digit)));
}

/**
 * For a format that only bans characters. It often stands beside a real format, whose named value should win, so it
 * has none, and the property's name is used.
 */
function textOf(letter: string, wider: readonly Shape[]): StringFormat {
  return { shapes: [shape(`${letter}(?:_?(?:${letter}|\\d))*`)], fallbacks: wider };
}

/** For a format that asks for one character of a kind: the name, with such characters after it. */
function textWith(ending: (name: string) => string, usual: string, any: RegExp): StringFormat {
  return {
    named: (name) => name + ending(name),
    numbered: (name, number) => name + ending(name) + number,
    shapes: [shape(`[a-z]{3,10}[${usual}]{1,3}`, 'u')],
    fallbacks: [
      shape(`[a-z0-9]*[${usual}]+`, 'u'),
      { pattern: new RegExp(`[${usual}]`, 'u') },
      { pattern: any },
    ],
  };
}

function toFullWidth(text: string): string {
  return text.replace(/[!-~]/g, (char) => String.fromCharCode(char.charCodeAt(0) + 0xfee0));
}

export const LETTER_FORMATS = {
  alpha: ({ locale = 'en-US' }) => letters(locale, false),
  alphanumeric: ({ locale = 'en-US' }) => letters(locale, true),

  ascii: () => textOf('[a-zA-Z]', [shape(`${PRINTABLE}+`), shape('[\\x00-\\x7f]+')]),
  halfWidth: () =>
    textOf('[a-zA-Z]', [shape(`${PRINTABLE}+`), { pattern: /[ -~\uff61-\uffdc\uffe8-\uffee]/ }]),
  lowercase: () => textOf('[a-z]', [shape('[ -@[-~]+'), shape('\\P{Changes_When_Lowercased}*', 'u')]),
  uppercase: () => textOf('[A-Z]', [shape('[ -`{-~]+'), shape('\\P{Changes_When_Uppercased}*', 'u')]),

  multibyte: () => textWith(() => 'é', 'à-ö', /[\u0080-\uffff]/),
  surrogatePair: () => textWith(() => '😀', '😀-😷', /[\u{10000}-\u{10ffff}]/u),
  variableWidth: () => ({
    ...textWith(toFullWidth, 'ａ-ｚ', /./),
    fallbacks: [shape('[a-z0-9]+[ａ-ｚ]+'), { pattern: [/[ -~\uff61-\uff9f]/, /[\u00a1-\uff60]/] }],
  }),
  fullWidth: () => ({
    named: toFullWidth,
    numbered: (name, number) => toFullWidth(name + number),
    shapes: [shape('[ａ-ｚ]{3,10}')],
    fallbacks: [shape('[ａ-ｚ]+'), { pattern: /[ａ-ｚＡ-Ｚ０-９]/ }, { pattern: /[\u00a1-\uff60]/ }],
  }),
} satisfies FormatTable;
