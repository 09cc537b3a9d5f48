import type { FormatOptions } from '../../../model/constraints/format-name';
import { escapePattern } from '../../../support/escape-pattern';
import { type FormatTable, readOptions, type StringFormat, unsupported } from '../format';
import { fromNumber } from '../naming';
import { shape } from '../shapes';
import { ARABIC_LOCALES, ARABIC_LOCALES_WITH_POINT, ENGLISH_LOCALES, forLocale } from './alphabets';

const USUAL_PLACES = 2;
const MAX_PLACES = 100_000;

const COMMA_LOCALES = [
  'bg-BG cs-CZ da-DK de-DE el-GR en-ZM eo es-ES fr-CA fr-FR gu-IN hi-IN hu-HU id-ID it-IT kk-KZ kn-IN ku-IQ',
  'ml-IN nb-NO nl-NL nn-NO or-IN pa-IN pl-PL pl-Pl pt-BR pt-PT ru-RU si-LK sl-SI sr-RS sr-RS@latin sv-SE',
  'ta-IN te-IN tr-TR uk-UA vi-VN',
];

const DECIMAL_MARKS: Readonly<Record<string, string>> = {
  [`${ENGLISH_LOCALES} ${ARABIC_LOCALES_WITH_POINT} bn-BD bn-IN`]: '.',
  [`${ARABIC_LOCALES} fa-AF fa-IR`]: '\u066b',
  [COMMA_LOCALES.join(' ')]: ',',
};

/** Whole numbers pass under any locale, even one the validator does not know. */
function numberString({ no_symbols: digitsOnly, locale }: FormatOptions): StringFormat {
  const mark = forLocale(DECIMAL_MARKS, locale || 'en-US');
  const point = mark === undefined ? undefined : escapePattern(mark);
  const withSymbols = point
    ? [shape(`-?(?:0|[1-9]\\d*)(?:${point}\\d+)?`), shape(`[+-]?(?:\\d*${point})?\\d+`)]
    : [shape('[+-]?\\d+')];
  return {
    ...fromNumber(String),
    shapes: [shape('[1-9]\\d{0,5}')],
    fallbacks: [shape('[1-9]\\d*'), shape('\\d+'), ...(digitsOnly ? [] : withSymbols)],
  };
}

function decimal(given: FormatOptions): StringFormat {
  const options = readOptions(given, { decimal_digits: '1,', locale: 'en-US' });
  const mark = forLocale(DECIMAL_MARKS, options.locale);
  if (mark === undefined) return unsupported(`the validator knows no locale ${String(options.locale)}`);
  const count = String(options.decimal_digits);
  const [, least, comma, most] = /^(\d+)(,?)(\d*)$/.exec(count) ?? [];
  const [min, max] = [Number(least), comma ? Number(most || Infinity) : Number(least)];
  const fractionsFail = least === undefined || min > MAX_PLACES;
  if (min > max || (fractionsFail && options.force_decimal))
    return unsupported(`decimal_digits is ${count}, and not a usable count such as 2, 1,3 or 1,`);
  if (fractionsFail || (max === 0 && !options.force_decimal))
    return { ...fromNumber(String), shapes: [shape('[1-9]\\d{0,5}')], fallbacks: [shape('[+-]?\\d+')] };

  const places = Math.min(max, Math.max(min, USUAL_PLACES));
  const point = escapePattern(mark);
  const fraction = `(?:${point}\\d{${count}})${options.force_decimal ? '' : '?'}`;
  return {
    ...fromNumber((number) => `${number}${mark}${'5'.padEnd(places, '0').slice(0, places)}`),
    shapes: [shape(`[1-9]\\d{0,3}${point}\\d{${places}}`)],
    fallbacks: [
      shape(`(?:0|[1-9]\\d*)${fraction}`),
      { pattern: [new RegExp(`^[+-]?\\d*${fraction}$`), /\d/] },
    ],
  };
}

export const NUMERAL_FORMATS = {
  numberText: numberString,
  decimal,
  booleanText: () => ({ named: () => 'true', shapes: [shape('true|false')], fallbacks: [shape('[01]')] }),
} satisfies FormatTable;
