import type { LengthRange } from './text-space';

/** A surrogate pair counts one, and a variation selector that follows another character counts none. */
export function textLength(text: string): number {
  if (!/[\uD800-\uFE0F]/.test(text)) return text.length;
  const selectors = text.match(/(?<=[^\uFE0E-\uFE0F])[\uFE0E-\uFE0F]/g)?.length ?? 0;
  const pairs = text.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0;
  return text.length - selectors - pairs;
}

export function isWithin(length: number, range: LengthRange): boolean {
  return length >= range.min && length <= range.max;
}
