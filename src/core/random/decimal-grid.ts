/** The numbers `step × k / 10^places`, for whole `k` from `first` to `last`. Either end may be infinite. */
export interface DecimalGrid {
  readonly first: number;
  readonly last: number;
  at(k: number): number;
}

/** The grid's points from `min` to `max`, both included. It is empty when `first > last`. */
export function decimalGrid(min: number, max: number, places: number, step: number = 1): DecimalGrid {
  const scale = 10 ** places;
  // Dividing by a power of ten is exact to the last digit only while that power is exact itself.
  const at = (k: number): number =>
    (places <= 22 ? (k * step) / scale : Number(`${BigInt(k)}e-${places}`)) + 0;
  const nearest = (bound: number): number => Math.round((bound * scale) / step) + 0;
  const [low, high] = [nearest(min), nearest(max)];
  return {
    first: Number.isFinite(low) && at(low) < min ? low + 1 : low,
    last: Number.isFinite(high) && at(high) > max ? high - 1 : high,
    at,
  };
}
