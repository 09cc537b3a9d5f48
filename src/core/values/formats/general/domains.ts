import type { FormatOptions } from '../../../model/constraints/format-name';
import { readOptions, type StringFormat } from '../format';
import { fromSlug } from '../naming';
import { shape } from '../shapes';

/** Any domain of lower-case letters and digits. */
export const PLAIN_DOMAIN = '(?:[a-z][a-z0-9]{0,62}\\.)+[a-z]{2,6}';

/** Leaves out the full-width forms and the wide spaces, which the validator refuses. */
export const WIDE_LETTERS = '\\u00c0-\\u167f\\u1e00-\\u1fff\\u3041-\\ud7a3';

/** Pattern source for nearly every domain that the options allow, but for the limit on a label's length. */
export function anyDomain(options: FormatOptions): string {
  const letter = `a-zA-Z${WIDE_LETTERS}`;
  const extra = options.allow_underscores ? '_' : '';
  const edge = `[${letter}0-9${extra}]`;
  const label = `${edge}(?:-*${edge})*`;
  const withLetter = `(?:\\d+-*)*[${letter}${extra}](?:-*${edge})*`;
  const strictEnding = options.require_tld ? `(?:[${letter}]{2,}|xn--[a-z0-9]+)` : withLetter;
  return [
    options.allow_wildcard === true ? '(?:\\*\\.)?' : '',
    `(?:${label}\\.)${options.require_tld ? '+' : '*'}`,
    options.allow_numeric_tld ? label : strictEnding,
    options.allow_trailing_dot ? '\\.?' : '',
  ].join('');
}

export function domain(given: FormatOptions): StringFormat {
  return {
    ...fromSlug((word) => `${word}.example.com`),
    shapes: [shape('[a-z]{3,10}\\.example\\.com')],
    fallbacks: [
      shape('(?:[a-z][a-z0-9]{0,62}\\.)+example\\.com'),
      shape(PLAIN_DOMAIN),
      shape(anyDomain(readOptions(given, { require_tld: true }))),
    ],
  };
}
