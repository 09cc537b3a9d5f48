import { isDate, isObject } from '../support/guards';
import { valueClassOf } from './resolve-type';

/** What two values must share to count as the same: dates, bytes and value classes by content, other objects by identity. */
export function sameness(value: unknown): unknown {
  if (isDate(value)) return `\0date ${value.getTime()}`;
  if (ArrayBuffer.isView(value)) return `\0bytes ${(value as Uint8Array).join()}`;
  const valueClass = isObject(value) && valueClassOf(value);
  return valueClass ? `\0value ${valueClass.text(value)}` : value;
}

/** Stands for a value in an index. Undefined for null and for objects, as those never collide. */
export function singleEntry(value: unknown): unknown {
  if (typeof value !== 'object') return typeof value === 'function' ? undefined : value;
  const same = sameness(value);
  return typeof same === 'string' ? same : undefined;
}

/** The same for a combination of values. */
export function entryOf(values: readonly unknown[]): unknown {
  if (values.length === 1) return singleEntry(values[0]);
  const parts = values.map(singleEntry);
  if (parts.includes(undefined)) return undefined;
  return parts
    .map((part) => (typeof part === 'string' ? JSON.stringify(part) : `${typeof part} ${String(part)}`))
    .join();
}
