const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/;

/**
 * A value times 10^scale, rounded half away from zero as SQL Server rounds. It works on the digits, because
 * 1.005 * 100 is below 100.5.
 */
export function scaled(value: unknown, scale: number): bigint | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'string') return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(String(value)) ?? [];
  if (whole === undefined) return undefined;
  const digits = BigInt(whole + fraction);
  const shift = scale + Number(exponent) - fraction.length;
  const unit = 10n ** BigInt(Math.abs(shift));
  const size = shift >= 0 ? digits * unit : (digits + unit / 2n) / unit;
  return sign ? -size : size;
}

/** The reverse of {@link scaled}: 150n at scale 2 is `1.50`. */
export function decimalText(steps: bigint, scale: number): string {
  if (steps < 0n) return `-${decimalText(-steps, scale)}`;
  const digits = String(steps).padStart(scale + 1, '0');
  return scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
