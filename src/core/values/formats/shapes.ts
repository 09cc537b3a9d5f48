import { escapePattern } from '../../support/escape-pattern';
import type { Shape } from './format';

const NOTHING = '[^\\s\\S]';

/** A pattern for a whole string. */
export function whole(source: string, flags: string = ''): RegExp {
  return new RegExp(`^(?:${source})$`, flags);
}

export function shape(source: string, flags: string = ''): Shape {
  return { pattern: whole(source, flags) };
}

/** A shape for each source, under further patterns. */
export function within(patterns: readonly RegExp[], sources: readonly string[]): Shape[] {
  return sources.map((source) => ({ pattern: [whole(source), ...patterns] }));
}

/** Pattern source for any of these texts, taken literally. */
export function oneOf(texts: readonly string[]): string {
  return texts.length > 0 ? `(?:${texts.map(escapePattern).join('|')})` : NOTHING;
}

/** Pattern source for the whole numbers from 0 to `max`, without leading zeros. */
export function upTo(max: number): string {
  const digits = String(max);
  const shorter = digits.length > 1 ? ['0', `[1-9]\\d{0,${digits.length - 2}}`] : [];
  const lower = [...digits].flatMap((digit, place) => {
    const least = place === 0 && digits.length > 1 ? 1 : 0;
    const rest = `\\d{${digits.length - place - 1}}`;
    return Number(digit) > least ? [`${digits.slice(0, place)}[${least}-${Number(digit) - 1}]${rest}`] : [];
  });
  return `(?:${[...shorter, ...lower, digits].join('|')})`;
}
