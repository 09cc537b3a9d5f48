import { isArray, isDate, isObject, isPlainObject } from '../../core/support/guards';

const BOOLEANS: readonly unknown[] = [true, 'true', 1, '1', 'yes', false, 'false', 0, '0', 'no'];

function refuse(): never {
  throw new TypeError('Mongoose cannot cast it');
}

/** An object with a text of its own, such as an id, is cast through that text. */
function toText(value: unknown): string {
  if (isObject(value) && typeof value._id === 'string') return value._id;
  const text = isArray(value) || isPlainObject(value) ? refuse() : String(value);
  return text === '[object Object]' ? refuse() : text;
}

function toNumber(value: unknown): number | null {
  if (value === '') return null;
  return isArray(value) || Number.isNaN(Number(value)) ? refuse() : Number(value);
}

function toDate(value: unknown): Date | null {
  if (value === '') return null;
  const date = isDate(value) ? value : typeof value === 'boolean' ? refuse() : new Date(value as string);
  return Number.isNaN(date.getTime()) ? refuse() : date;
}

function matching(form: RegExp): (value: unknown) => string {
  return (value) => {
    const text = toText(isObject(value) && value._id ? value._id : value);
    return form.test(text) ? text : refuse();
  };
}

/** How Mongoose converts each scalar type, for a `@Prop` that names the type without giving Mongoose's class for it. */
export const CASTS: Readonly<Record<string, (value: unknown) => unknown>> = {
  String: toText,
  Number: toNumber,
  Double: toNumber,
  Decimal128: toNumber,
  Int32: (value) => (Number.isInteger(toNumber(value)) ? toNumber(value) : refuse()),
  BigInt: (value) => BigInt(toText(value)),
  Boolean: (value) => (BOOLEANS.includes(value) ? BOOLEANS.indexOf(value) < BOOLEANS.length / 2 : refuse()),
  Date: toDate,
  Buffer: (value) => (typeof value === 'boolean' || isPlainObject(value) || isDate(value) ? refuse() : value),
  ObjectId: matching(/^[\da-f]{24}$/i),
  UUID: matching(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i),
};
