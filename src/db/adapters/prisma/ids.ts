import { randomInt } from 'node:crypto';
import type { Stream } from '../../../core/random/stream';
import { DAY } from '../../../core/support/time';

const BASE_36 = '0123456789abcdefghijklmnopqrstuvwxyz';
const HEX = BASE_36.slice(0, 16);
const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const URL_SAFE = `${BASE_36}${BASE_36.slice(10).toUpperCase()}_-`;
/** Where an id starts with its time, one that must repeat has a time in 2025. */
const YEAR = { start: Date.UTC(2025, 0), length: 365 * DAY };

/** Makes ids of the form that a default such as `cuid(2)` gives, or is undefined for any other function. */
export function idMaker(name: string, argument: unknown): ((random?: Stream) => string) | undefined {
  if (!['cuid', 'uuid', 'ulid', 'nanoid'].includes(name)) return undefined;
  return (random) => {
    const time = random ? YEAR.start + random.below(YEAR.length) : Date.now();
    const below = (count: number): number => random?.below(count) ?? randomInt(count);
    const some = (length: number, letters: string): string =>
      Array.from({ length }, () => letters[below(letters.length)]).join('');
    if (name === 'nanoid') return some(typeof argument === 'number' ? argument : 21, URL_SAFE);
    if (name === 'cuid')
      return argument === 2
        ? some(1, BASE_36.slice(10)) + some(23, BASE_36)
        : `c${time.toString(36).padStart(8, '0')}${some(16, BASE_36)}`;
    if (name === 'ulid')
      return (
        time
          .toString(32)
          .padStart(10, '0')
          .replace(/./g, (digit) => CROCKFORD[parseInt(digit, 32)]!) + some(16, CROCKFORD)
      );
    const start = argument === 7 ? `${time.toString(16).padStart(12, '0')}7` : `${some(12, HEX)}4`;
    return `${start}${some(3, HEX)}${some(1, '89ab')}${some(15, HEX)}`.replace(
      /^(.{8})(.{4})(.{4})(.{4})/,
      '$1-$2-$3-$4-',
    );
  };
}
