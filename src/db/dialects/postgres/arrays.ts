import { isAbsent, isDate } from '../../../core/support/guards';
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
  parameter: (values) => `{${values.map(itemText).join()}}`,
};

function itemText(value: unknown): string {
  if (isAbsent(value)) return 'NULL';
  if (typeof value === 'string') return `"${/["\\]/.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
  if (ArrayBuffer.isView(value))
    return `"\\\\x${Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')}"`;
  return isDate(value) ? dateText(value) : (value as number).toString();
}

/** In local time, as the driver has it, since a column with no time zone drops the offset. */
function dateText(date: Date): string {
  const offset = Math.round(date.getTimezoneOffset());
  const zone = `${offset > 0 ? '-' : '+'}${Math.floor(Math.abs(offset) / 60)}:${Math.abs(offset) % 60}`;
  const day = `${String(date.getFullYear()).padStart(4, '0')}-${date.getMonth() + 1}-${date.getDate()}`;
  const seconds = `${date.getSeconds()}.${String(date.getMilliseconds()).padStart(3, '0')}`;
  return `"${day} ${date.getHours()}:${date.getMinutes()}:${seconds}${zone}"`;
}
