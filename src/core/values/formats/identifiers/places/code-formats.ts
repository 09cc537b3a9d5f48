import type { FormatBuilder, FormatTable, StringFormat } from '../../format';
import { anyOf, maskPattern, maskShape } from '../mask';
import { schemeFormat } from '../scheme';
import { COUNTRIES_ALPHA_2, COUNTRIES_ALPHA_3, COUNTRIES_NUMERIC, CURRENCIES, LANGUAGES } from './iso-codes';

const COMMON_LOCALES = `
  en-US en-GB en-AU en-CA en-IN ar-EG ar-SA cs-CZ da-DK de-AT de-CH de-DE el-GR es-AR es-ES es-MX fi-FI fr-CA
  fr-FR he-IL hi-IN hu-HU id-ID it-IT ja-JP ko-KR nb-NO nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sv-SE th-TH tr-TR
  uk-UA vi-VN zh-CN zh-TW`;

function codeList(codes: string, named: string, { anyCase }: { anyCase: boolean }): FormatBuilder {
  return () => ({
    named: () => named,
    shapes: [maskShape(anyOf(codes))],
    fallbacks: anyCase ? [{ pattern: maskPattern(anyOf(codes), 'i') }] : [],
  });
}

function languageTag(): StringFormat {
  const [language, country, common] = [anyOf(LANGUAGES), anyOf(COUNTRIES_ALPHA_2), anyOf(COMMON_LOCALES)];
  const [letter, character] = ['[A-Za-z]', '[A-Za-z0-9]'];
  return schemeFormat({
    usual: [common],
    other: [
      language,
      `${language}-${country}`,
      `${language}_${country}`,
      `${language}-(Latn|Cyrl|Arab|Hans|Hant)(-${country})?`,
      `${common}-x(-[a-z0-9]{1,8}){1,8}`,
      `${letter}{2,3}([_-]${letter}{4})?([_-](${letter}{2}|###))?([_-]${character}{5,8}){0,30}`,
      `${letter}{5,8}`,
      `x(-${character}{1,8}){1,30}`,
    ],
  });
}

export const CODE_FORMATS = {
  countryAlpha2: codeList(COUNTRIES_ALPHA_2, 'US', { anyCase: true }),
  countryAlpha3: codeList(COUNTRIES_ALPHA_3, 'USA', { anyCase: true }),
  countryNumeric: codeList(COUNTRIES_NUMERIC, '840', { anyCase: false }),
  currencyCode: codeList(CURRENCIES, 'USD', { anyCase: true }),
  languageCode: codeList(LANGUAGES, 'en', { anyCase: false }),
  locale: languageTag,
} satisfies FormatTable;
