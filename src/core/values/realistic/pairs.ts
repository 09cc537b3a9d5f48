import { valueClassOf } from '../../model/resolve-type';
import { unlessThrown } from '../../support/attempt';
import { isDate, isObject } from '../../support/guards';
import { spelling, wordsOf } from './match-convention';

/** Two properties whose names say that the second repeats the first, or is no less than it. */
export interface PropertyPair {
  readonly kind: 'same' | 'ordered';
  readonly first: string;
  readonly second: string;
}

/** A word for the lesser of two values, and the words for the greater. */
const OPPOSITES: Readonly<Record<string, readonly string[]>> = {
  min: ['max'],
  minimum: ['maximum'],
  low: ['high'],
  lower: ['upper'],
  lowest: ['highest'],
  from: ['to', 'until', 'till'],
  since: ['until'],
  start: ['end', 'stop', 'finish'],
  starts: ['ends'],
  started: ['ended', 'finished', 'stopped'],
  begin: ['end'],
  first: ['last'],
  earliest: ['latest'],
  after: ['before'],
  opens: ['closes'],
  opening: ['closing'],
  gt: ['lt'],
  gte: ['lte'],
};

const PAGE = /^(page|currentpage|pagenumber)$/;
const LAST_PAGE = /^(pages|totalpages|pagecount|lastpage)$/;

const AGAIN = /^(confirm|confirmed|confirmation|repeat|repeated|retype|retyped|re|again|verify)$/;
/** Words for things that have no order, so neither end of a pair is the lesser. */
const UNORDERED = /^(id|lat|latitude|lng|lon|longitude|name|zip|phone)$/;

export function findPairs(names: readonly string[]): PropertyPair[] {
  const bySpelling = new Map(names.map((name) => [spelling(name), name]));
  return names.flatMap((name): PropertyPair[] => {
    const words = wordsOf(name);
    const rest = words.filter((word) => !AGAIN.test(word)).join('');
    const isRepeat = rest !== words.join('');
    // `confirmPassword` repeats `newPassword` where there is one.
    const original = isRepeat
      ? (bySpelling.get(`new${rest}`) ?? bySpelling.get(rest))
      : words.join('') === 'password2'
        ? (bySpelling.get('password1') ?? bySpelling.get('password'))
        : undefined;
    if (original !== undefined) return [{ kind: 'same', first: original, second: name }];
    const last = PAGE.test(words.join('')) ? names.find((each) => LAST_PAGE.test(spelling(each))) : undefined;
    if (last !== undefined) return [{ kind: 'ordered', first: name, second: last }];
    if (words.some((word) => UNORDERED.test(word))) return [];
    return words.flatMap((word, index) =>
      (Object.hasOwn(OPPOSITES, word) ? OPPOSITES[word]! : []).flatMap((opposite) => {
        const second = bySpelling.get(words.with(index, opposite).join(''));
        return second === undefined ? [] : [{ kind: 'ordered' as const, first: name, second }];
      }),
    );
  });
}

/** Where a value lies among others of its kind. NaN for one that has no order, such as ordinary text. */
export function magnitudeOf(value: unknown): number {
  if (typeof value === 'string') {
    if (/^\d\d:\d\d(:\d\d)?$/.test(value)) return Date.parse(`1970-01-01T${value}Z`);
    return /^\d{4}-\d\d-\d\d/.test(value)
      ? Date.parse(value)
      : /^-?\d+(\.\d+)?$/.test(value)
        ? Number(value)
        : NaN;
  }
  const isOrdered =
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    isDate(value) ||
    (isObject(value) && valueClassOf(value));
  return (isOrdered ? unlessThrown(() => Number(value)) : undefined) ?? NaN;
}
