// Jest runs tests in another realm than Node's own modules, so these look past `instanceof`.

type Tagged = { readonly [Symbol.toStringTag]?: string } | null | undefined;

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasTag(value, '[object Date]');
}

export function isValidDate(value: unknown): value is Date {
  return isDate(value) && !Number.isNaN(value.getTime());
}

export function isRegExp(value: unknown): value is RegExp {
  return hasTag(value, '[object RegExp]');
}

export function isSet(value: unknown): value is Set<unknown> {
  return (value as Tagged)?.[Symbol.toStringTag] === 'Set';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return (value as Tagged)?.[Symbol.toStringTag] === 'Map';
}

export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** An object literal, as opposed to an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function isProbability(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= 1;
}

function hasTag(value: unknown, tag: string): boolean {
  return typeof value === 'object' && Object.prototype.toString.call(value) === tag;
}
