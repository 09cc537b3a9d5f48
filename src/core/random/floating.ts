import type { Stream } from './stream';

export const GREATEST_FLOAT = (2 - 2 ** -23) * 2 ** 127;

const bits = new DataView(new ArrayBuffer(8));

/** Any finite number of the given width, each bit pattern as likely as the next. */
export function anyFloating(stream: Stream, width: 32 | 64): number {
  for (;;) {
    bits.setUint32(0, stream.word());
    bits.setUint32(4, stream.word());
    const value = width === 32 ? bits.getFloat32(0) : bits.getFloat64(0);
    if (Number.isFinite(value)) return value;
  }
}

/** Evenly spread from `min` to `max`, both included. */
export function doubleBetween(stream: Stream, min: number, max: number): number {
  const share = stream.below(2 ** 53) / (2 ** 53 - 1);
  // Weighted rather than `min + share * (max - min)`, whose difference can overflow.
  return Math.min(max, Math.max(min, min * (1 - share) + max * share));
}

/** The nearest 32-bit float at `value` or beyond it in `direction`. */
export function floatToward(value: number, direction: 1 | -1): number {
  const rounded = Math.fround(value);
  if ((rounded - value) * direction >= 0) return rounded;
  bits.setFloat32(0, rounded);
  bits.setInt32(0, bits.getInt32(0) + (value > 0 ? direction : -direction));
  return bits.getFloat32(0);
}
