import type { Constraint } from '../../model/constraints/constraint';
import type { Bounds } from '../../model/constraints/requirements';
import type { Stream } from '../../random/stream';
import { NONE } from '../value-generator';

/** How far random values reach from their one bound, or from 1. */
const ORDINARY_SPAN = 10_000;
/** Keys need more room, and still fit a 32-bit column. */
const UNIQUE_SPAN = 2 ** 31 - 1;

/** The ends that only a column's type sets. Ordinary values keep away from those, as if there were none. */
export interface OpenEnds {
  readonly below: boolean;
  readonly above: boolean;
}

/** The whole numbers from `first` to `last`. Either end may be infinite. */
export class WholeRange {
  readonly size: number;
  /** The count itself if it is in range; otherwise that many steps in from the bound, wrapping round. */
  readonly moved: (count: number) => number;
  /** 1, or the number nearest to it. */
  private readonly start: number;

  constructor(
    readonly first: number,
    readonly last: number,
    private readonly open: OpenEnds,
  ) {
    this.size = first > last || first === Infinity || last === -Infinity ? 0 : last - first + 1;
    this.start = Math.min(last, Math.max(first, 1));
    this.moved = this.mover();
  }

  /** A function over constants, which the engine can inline into a compiled builder. */
  private mover(): (count: number) => number {
    const { first, last, size } = this;
    if (this.isOpenBelow && last < 1) return (count) => last - ((count - 1) % size);
    const low = this.isOpenBelow ? Math.max(1, first) : first;
    const span = last - low + 1;
    return (count) => (count >= first && count <= last ? count : low + ((count - 1) % span));
  }

  /** Upward from 1, then downward. */
  nth(index: number): number | typeof NONE {
    if (index >= this.size) return NONE;
    return this.start + index <= this.last ? this.start + index : this.last - index;
  }

  random(stream: Stream, unique: boolean, scale: number = 1): number {
    const span = Math.max(1, Math.floor((unique ? UNIQUE_SPAN : ORDINARY_SPAN) * scale));
    const low = Math.max(
      this.first,
      !this.isOpenBelow ? -Infinity : this.last >= 1 ? 1 : this.last - span + 1,
    );
    const isOpenAbove = this.open.above || this.last === Infinity;
    return stream.integer(low, isOpenAbove ? Math.min(this.last, Math.max(span, low + span - 1)) : this.last);
  }

  private get isOpenBelow(): boolean {
    return this.open.below || this.first === -Infinity;
  }
}

export function openEnds({ minBy, maxBy }: Pick<Bounds, 'minBy' | 'maxBy'>): OpenEnds {
  const isOpen = (by: Constraint | undefined): boolean =>
    by?.enforcedBy === 'database' || by?.isCapacity === true;
  return { below: isOpen(minBy), above: isOpen(maxBy) };
}
