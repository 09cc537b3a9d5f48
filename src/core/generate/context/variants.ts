import { childKey } from '../../random/stream';
import type { EntityContext } from './entity-context';

/** Before this variant, all the values of an object move in step. From it on, each place picks for itself. */
export const FIRST_SCATTERED_VARIANT = 1_000_000;
const MAX_SCATTER = 100;
const RANDOM_VARIANTS = 10_000;
const VARIANT_STREAM = -20;

/** Which of `size` values the place at `key` takes in the current variant. */
export function variantAt({ variant }: EntityContext, key: number, size: number): number {
  return variant < FIRST_SCATTERED_VARIANT
    ? variant % size
    : (childKey(key, variant) >>> 0) % Math.min(size, MAX_SCATTER);
}

/** A variant from which to search, that differs from entity to entity. */
export function randomVariant(context: EntityContext, key: number): number {
  return context.stream(childKey(key, VARIANT_STREAM)).below(RANDOM_VARIANTS);
}
