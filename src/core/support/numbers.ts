/** The least positive number stands for "above zero", and has no places to speak of. */
export function placesIn(bound: number): number {
  if (!Number.isFinite(bound) || Math.abs(bound) === Number.MIN_VALUE) return 0;
  const [digits = '', exponent = '0'] = bound.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** The arguments may be fractions. */
export function leastCommonMultiple(a: number, b: number): number {
  const scale = 10 ** Math.max(placesIn(a), placesIn(b));
  const [first, second] = [Math.round(a * scale), Math.round(b * scale)];
  let [divisor, rest] = [first, second];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return ((first / divisor) * second) / scale;
}
