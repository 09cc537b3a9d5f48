import { className } from '../../errors/show';
import { isArray, isDate, isMap, isRegExp, isSet } from '../../support/guards';

/** A new one of the platform's objects that holds the same, less any items. Undefined for one that cannot be copied. */
export function emptyBuiltIn(value: object): object | undefined {
  if (isArray(value)) return [];
  if (isDate(value)) return new Date(Date.prototype.getTime.call(value));
  if (isSet(value)) return new Set();
  if (isMap(value)) return new Map();
  if (isRegExp(value)) return new RegExp(value);
  if (ArrayBuffer.isView(value)) {
    const { buffer, byteOffset, byteLength } = value;
    return 'length' in value
      ? Uint8Array.prototype.slice.call(value)
      : new DataView(buffer.slice(byteOffset, byteOffset + byteLength));
  }
  switch (Object.prototype.toString.call(value)) {
    case '[object Error]':
      return new Error();
    case '[object ArrayBuffer]':
      return (value as ArrayBuffer).slice(0);
    case '[object URL]':
      return new URL((value as URL).href);
    case '[object URLSearchParams]':
      return new URLSearchParams(value as URLSearchParams);
    default:
      return undefined;
  }
}

/** Errors have, and so may instances of a user's subclass. The platform's other objects keep their state elsewhere. */
export function hasFieldsOfItsOwn(value: object): boolean {
  if (ArrayBuffer.isView(value)) return false;
  return (
    Object.prototype.toString.call(value) === '[object Error]' ||
    !/^(Array|Set|Map|Date|RegExp|ArrayBuffer|URL|URLSearchParams)$/.test(className(value))
  );
}
