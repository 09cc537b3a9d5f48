import { textLength } from '../../support/text-length';
import { isDate } from '../../support/guards';
import type { LengthRange } from '../pattern/text-space';
import type { ConventionKind } from './convention';

type Form = (value: never) => unknown;

const joined = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, '');

const NUMBER_FORMS: readonly Form[] = [(value: number) => value, Math.round];
const DATE_FORMS: readonly Form[] = [(value: Date) => value];
const DATE_TEXT_FORMS: readonly Form[] = [
  (value: Date) => value.toISOString(),
  (value: Date) => value.toISOString().slice(0, 10),
];
const TEXT_FORMS: readonly Form[] = [
  (text: string): string => text,
  (text: string): string => text.toLowerCase(),
  (text: string): string => text.toUpperCase(),
  (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, ''),
  joined,
  (text: string): string => joined(text).toLowerCase(),
  (text: string): string => joined(text).toUpperCase(),
];

/** A convention's value in the truest form that `take` accepts. `take` gives the value to use, or undefined. */
export function adapted(value: unknown, kind: ConventionKind, take: (form: unknown) => unknown): unknown {
  const asItIs = typeof value === kind ? take(value) : undefined;
  if (asItIs !== undefined) return asItIs;
  const isText = kind === 'string' && !isDate(value);
  const forms = isText
    ? TEXT_FORMS
    : isDate(value)
      ? kind === 'date'
        ? DATE_FORMS
        : kind === 'string'
          ? DATE_TEXT_FORMS
          : []
      : kind === typeof value
        ? NUMBER_FORMS
        : [];
  for (const form of forms) {
    const taken = take(form((isText ? String(value) : value) as never));
    if (taken !== undefined) return taken;
  }
  return undefined;
}

/** Prose that runs on until it is long enough, and ends at a word if it is too long. */
export function fitProse(next: () => string, { min, max }: LengthRange): string {
  const parts = [next()];
  for (let length = textLength(parts[0]!); length < min; length += textLength(parts.at(-1)!) + 1)
    parts.push(next());
  if (parts.length === 1 && parts[0]!.length <= max) return parts[0]!;
  const characters = [...parts.join(' ')];
  if (characters.length <= max) return characters.join('');
  const wordEnd = characters.lastIndexOf(' ', max);
  return characters.slice(0, wordEnd >= Math.max(min, 1) ? wordEnd : max).join('');
}
