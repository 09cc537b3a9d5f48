import { isAbsent, isArray, isMap, isObject, isPlainObject, isSet } from '../../support/guards';

/** A value that a class gives a property only so that it has one. */
export function isPlaceholder(value: unknown): boolean {
  if (!isObject(value)) return isAbsent(value) || value === '' || value === 0 || value === 0n;
  if (isArray(value)) return value.length === 0;
  if (isSet(value) || isMap(value)) return value.size === 0;
  if (ArrayBuffer.isView(value)) return value.byteLength === 0;
  return isPlainObject(value) && Object.keys(value).length === 0;
}

/** For `populate`: whether the caller gave the property this value. */
export function isSetByCaller(value: unknown, initial: unknown): boolean {
  const isClassPlaceholder =
    isPlaceholder(value) &&
    isPlaceholder(initial) &&
    (isObject(value) ? isObject(initial) : value === initial);
  return value !== undefined && !isClassPlaceholder;
}
