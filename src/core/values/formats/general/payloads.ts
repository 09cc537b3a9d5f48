import type { FormatTable, StringFormat } from '../format';
import { fromSlug } from '../naming';
import { shape, whole } from '../shapes';
import { toBase64 } from './encode';
import { paddedBase64 } from './encodings';

const JSON_WORD = '"[a-z]{3,10}"';
const JSON_TEXT = '"(?:[^"\\\\\\x00-\\x1f]|\\\\["\\\\nt])*"';
const JSON_SCALAR = `${JSON_TEXT}|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?|true|false|null`;
/** Base 64 for three decimal digits. */
const ENCODED_DIGITS = '[MN][DTjz][AEIMQUYcgk][w-z0-5]';

/** Pattern source for an object or an array, nested no deeper than `depth`. */
function jsonContainer(depth: number): string {
  const value = `(?:${JSON_SCALAR}${depth > 1 ? `|${jsonContainer(depth - 1)}` : ''})`;
  const list = (item: string): string => `(?:${item}(?:, ?${item})*)?`;
  return `\\{${list(`${JSON_TEXT}: ?${value}`)}\\}|\\[${list(value)}\\]`;
}

/** Tokens that decode to a header and a subject. The signature is not a real one. */
function jwt(): StringFormat {
  const encoded = (text: string): string => toBase64(text, { urlSafe: true, padding: false });
  const header = encoded('{"alg":"HS256","typ":"JWT"}');
  const payload = (digits: string): string =>
    `${encoded('{"sub":"1')}(?:${ENCODED_DIGITS})${digits}${encoded('"}')}`;
  return {
    ...fromSlug((word) => `${header}.${encoded(`{"sub":"${word}"}`)}.${encoded('signature')}`),
    shapes: [shape(`${header}\\.${payload('{2}')}\\.[\\w-]{42}[AEIMQUYcgkosw048]`)],
    fallbacks: [
      shape(`${header}\\.${payload('*')}\\.[\\w-]+`),
      shape('[\\w-]+\\.[\\w-]+\\.[\\w-]+'),
      shape('[\\w-]*\\.[\\w-]*\\.[\\w-]*'),
    ],
  };
}

export const PAYLOAD_FORMATS = {
  jwt,
  json: () => ({
    named: (name) => JSON.stringify({ [name]: 1 }),
    numbered: (name, number) => JSON.stringify({ [name]: number }),
    shapes: [`[1-9]\\d{0,3}`, JSON_WORD].map((value) => shape(`\\{${JSON_WORD}:${value}\\}`)),
    fallbacks: [
      shape('\\{"[a-z]{1,10}":(?:\\d|"[a-z0-9]*")\\}'),
      shape(jsonContainer(1)),
      shape(jsonContainer(3)),
    ],
  }),
  dataUri: () => {
    const type = '[a-z]+/[a-z0-9][a-z0-9.+-]*';
    const content = paddedBase64('[A-Za-z0-9+/]');
    return {
      ...fromSlug((word) => `data:text/plain;base64,${toBase64(word, { urlSafe: false, padding: true })}`),
      shapes: [shape(`data:text/plain;base64,(?:${ENCODED_DIGITS}){3,6}`)],
      fallbacks: [
        shape(`data:(?:text/plain|image/(?:png|jpeg)|application/pdf);base64,${content}`),
        shape(`data:${type};base64,${content}`),
        shape(`data:(?:${type})?(?:;[a-zA-Z-]+=[a-zA-Z0-9-]+)*(?:;base64)?,[\\w!$&'()*+,;=.~:@/?% -]*`),
      ],
    };
  },
  magnetUri: () => {
    const kinds = 'aich|bitprint|btih|ed2k|ed2khash|kzhash|md5|sha1|tree:tiger';
    const topic = `xt(?:\\.1)?=urn:(?:(?:${kinds}):(?:[a-z0-9]{32}|[a-z0-9]{40})|btmh:1220[a-z0-9]{64})`;
    const parameter = '[a-z]+=[\\w%.:/+-]+';
    return {
      ...fromSlug((word) => `magnet:?xt=urn:btih:${'0'.repeat(40)}&dn=${word}`),
      shapes: [shape('magnet:\\?xt=urn:btih:[0-9a-f]{40}&dn=[a-z]{3,10}')],
      fallbacks: [
        shape('magnet:\\?xt=urn:btih:[0-9a-f]{40}(?:&dn=[a-z0-9]+)?'),
        { pattern: [/^magnet:/, whole(`magnet:\\?(?:${parameter}&)*${topic}(?:&${parameter})*`, 'i')] },
      ],
    };
  },
} satisfies FormatTable;
