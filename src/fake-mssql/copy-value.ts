import { isArray, isDate, isPlainObject } from '../core/support/guards';

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';
}

/** A copy that shares nothing mutable. Arrays and objects occur in table-valued parameters. */
export function copyValue<T>(value: T): T {
  if (typeof value !== 'object') return value;
  if (isDate(value)) return new Date(value.getTime()) as T;
  if (isBytes(value)) return Buffer.from(value) as T;
  if (isArray(value)) return value.map(copyValue) as T;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyValue(item)])) as T;
}
