import type { Stream } from './stream';

const FIRST_SURROGATE = 0xd800;
const SURROGATES = 0x800;

export const LAST_CODE_POINT = 0x10ffff;

export function isSurrogate(codePoint: number): boolean {
  return codePoint >= FIRST_SURROGATE && codePoint < FIRST_SURROGATE + SURROGATES;
}

/** One character between two code points, never half of a surrogate pair. Neither end may be one. */
export function characterBetween(stream: Stream, min: number, max: number): string {
  const gap = min < FIRST_SURROGATE && max >= FIRST_SURROGATE ? SURROGATES : 0;
  const drawn = stream.integer(min, max - gap);
  return String.fromCodePoint(drawn >= FIRST_SURROGATE ? drawn + gap : drawn);
}

export function randomBytes(stream: Stream, length: number): Uint8Array {
  return Uint8Array.from({ length }, () => stream.word() >>> 24);
}

export function randomUuid(stream: Stream): string {
  const hex = Array.from({ length: 4 }, () => stream.word().toString(16).padStart(8, '0')).join('');
  const variant = '89ab'[stream.below(4)]!;
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20)}`;
}
