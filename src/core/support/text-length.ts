const UNCOUNTED = /[\uD800-\uDBFF](?=[\uDC00-\uDFFF])|(?<=[^\uFE0E\uFE0F])[\uFE0E\uFE0F]/g;

/** Length as class-validator counts it: a surrogate pair is one character, and a variation selector none. */
export function textLength(text: string): number {
  if (!/[\uD800-\uFE0F]/.test(text)) return text.length;
  return text.length - (text.match(UNCOUNTED)?.length ?? 0);
}
