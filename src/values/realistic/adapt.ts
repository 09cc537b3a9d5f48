import { textLength } from '../../decorators/text-length';
import { isDate } from '../../errors/guards';
import type { LengthRange } from '../pattern/text-space';
import type { ConventionKind } from './convention';

/** A convention's value in the forms that a property of some kind might take, the truest first. */
export function formsOf(value: unknown, kind: ConventionKind): unknown[] {
  if (kind === 'date') return isDate(value) ? [value] : [];
  if (kind === 'number') return typeof value === 'number' ? [value, Math.round(value)] : [];
  if (isDate(value)) return [value.toISOString(), value.toISOString().slice(0, 10)];
  const text = String(value);
  const joined = text.replace(/[^\p{L}\p{N}]+/gu, '');
  const hyphenated = text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
  return [
    text,
    text.toLowerCase(),
    text.toUpperCase(),
    hyphenated,
    joined,
    joined.toLowerCase(),
    joined.toUpperCase(),
  ];
}

/** Prose that runs on until it is long enough, and ends at a word if it is too long. */
export function fitProse(next: () => string, { min, max }: LengthRange): string {
  const parts = [next()];
  for (let length = textLength(parts[0]!); length < min; length += textLength(parts.at(-1)!) + 1)
    parts.push(next());
  const characters = [...parts.join(' ')];
  if (characters.length <= max) return characters.join('');
  const wordEnd = characters.lastIndexOf(' ', max);
  return characters.slice(0, wordEnd >= Math.max(min, 1) ? wordEnd : max).join('');
}
