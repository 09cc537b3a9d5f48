import type { Shape } from '../../format';
import { maskShape } from '../mask';

const GAP = '[ ().-]{0,2}';

/**
 * One number with room for punctuation between any two digits, for a user's pattern that lays it out in its own
 * way. `prefixes` are masks of what may come first. The last `free` digits vary.
 */
export function punctuated(prefixes: readonly string[], number: string, free: number): Shape {
  const digits = [...number.slice(0, -free).padEnd(number.length, '#')].join(GAP);
  const starts = prefixes.map((prefix) => (prefix === '' ? '' : prefix + GAP));
  return maskShape(`[(]?(${starts.join('|')})${digits}`);
}
