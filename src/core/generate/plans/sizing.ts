import { type Size, sizeRange } from '../../random/arguments';
import type { EntityContext } from '../context/entity-context';

/** How many items a collection gets: the wanted size, moved within what its constraints allow. */
export class Sizing {
  readonly min: number;
  readonly max: number;
  /** Named values take the size nearest to one. */
  readonly named: number;

  constructor(
    wanted: Size,
    allowed: { readonly min: number; readonly max: number },
    isRandom: boolean,
    readonly whyEmpty?: string,
  ) {
    const allow = (size: number): number =>
      Math.min(Math.floor(allowed.max), Math.max(Math.ceil(allowed.min), size));
    const [min, max] = sizeRange(wanted);
    this.named = allow(Math.min(max, Math.max(min, 1)));
    [this.min, this.max] = isRandom ? [allow(min), allow(max)] : [this.named, this.named];
  }

  pick(context: EntityContext, key: number): number {
    const { min, max } = this;
    if (min === max) return min;
    const stream = context.stream(key);
    return context.steering?.size(key, stream, min, max) ?? stream.integer(min, max);
  }
}
