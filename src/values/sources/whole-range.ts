import type { Stream } from '../../random/stream';
import { NONE } from '../value-source';

/** How far random values reach from their one bound, or from 1. */
const ORDINARY_SPAN = 10_000;
/** Keys need more room, and still fit a 32-bit column. */
const UNIQUE_SPAN = 2 ** 31 - 1;

/** The whole numbers from `first` to `last`. Either end may be infinite. */
export class WholeRange {
  readonly size: number;
  /** 1, or the number nearest to it. */
  private readonly start: number;

  constructor(
    readonly first: number,
    readonly last: number,
  ) {
    this.size = first > last || first === Infinity || last === -Infinity ? 0 : last - first + 1;
    this.start = Math.min(last, Math.max(first, 1));
  }

  /** The count itself if it is in range; otherwise that many steps in from the bound, wrapping round. */
  moved(count: number): number {
    if (count >= this.first && count <= this.last) return count;
    const low = this.first === -Infinity && this.last >= 1 ? 1 : this.first;
    return low === -Infinity ? this.last - (count - 1) : low + ((count - 1) % (this.last - low + 1));
  }

  /** Upward from 1, then downward. */
  nth(index: number): number | typeof NONE {
    if (index >= this.size) return NONE;
    return this.start + index <= this.last ? this.start + index : this.last - index;
  }

  random(stream: Stream, unique: boolean, scale: number = 1): number {
    const span = Math.max(1, Math.floor((unique ? UNIQUE_SPAN : ORDINARY_SPAN) * scale));
    const low = this.first > -Infinity ? this.first : this.last >= 1 ? 1 : this.last - span + 1;
    return stream.integer(low, this.last < Infinity ? this.last : Math.max(span, low + span - 1));
  }
}
