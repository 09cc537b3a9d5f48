import { localTime } from '../../../model/sql/sql-values';
import { isAbsent, isDate } from '../../../support/guards';
import type { Dialect } from '../dialect';

const PLAIN_TYPES =
  /^(smallint|integer|bigint|numeric|real|double precision|boolean|uuid|date|timestamp with(out)? time zone|jsonb?)$/;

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
  return isDate(value) ? `"${localTime(value)}${offsetOf(value)}"` : (value as number).toString();
}

function offsetOf(date: Date): string {
  const minutes = Math.round(Math.abs(date.getTimezoneOffset()));
  return `${date.getTimezoneOffset() > 0 ? '-' : '+'}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
