import { isAbsent, isArray, isDate } from '../../../core/support/guards';
import type { Dialect } from '../dialect';

const PLAIN_TYPES =
  /^(smallint|integer|bigint|numeric|real|bytea|double precision|boolean|uuid|date|timestamp with(out)? time zone|jsonb?)$/;

export const arrays: Dialect['arrays'] = {
  typeFor({ name, isList, sql }) {
    if (isList) return undefined;
    // A cast to a type with a length would cut a value that the column refuses.
    if (/^(character|text)/.test(name)) return 'text[]';
    return name === 'enum' ? `${sql}[]` : PLAIN_TYPES.test(name) ? `${name}[]` : undefined;
  },
  // The driver could write it too, but only once the database is waiting for it.
  parameter: arrayText,
};

/** A parameter as the server reads it, for a client that would convert it otherwise than `pg` does. */
export function parameterText(value: unknown): string | null {
  if (isAbsent(value)) return null;
  if (typeof value !== 'object') return (value as number).toString();
  if (isArray(value)) return arrayText(value);
  if (ArrayBuffer.isView(value))
    return `\\x${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}`;
  return isDate(value) ? dateText(value) : JSON.stringify(value);
}

function arrayText(values: readonly unknown[]): string {
  return `{${values.map(itemText).join()}}`;
}

function itemText(value: unknown): string {
  if (typeof value === 'number') return String(value);
  const text = parameterText(value);
  if (text === null) return 'NULL';
  if (isArray(value)) return text;
  return `"${/["\\]/.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`;
}

/** In local time, as the driver has it, since a column with no time zone drops the offset. */
function dateText(date: Date): string {
  const offset = Math.round(date.getTimezoneOffset());
  const zone = `${offset > 0 ? '-' : '+'}${Math.floor(Math.abs(offset) / 60)}:${Math.abs(offset) % 60}`;
  const day = `${String(date.getFullYear()).padStart(4, '0')}-${date.getMonth() + 1}-${date.getDate()}`;
  const seconds = `${date.getSeconds()}.${String(date.getMilliseconds()).padStart(3, '0')}`;
  return `${day} ${date.getHours()}:${date.getMinutes()}:${seconds}${zone}`;
}
