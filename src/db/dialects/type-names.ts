import type { StoredType } from '../../core/model/sql/stored-type';
import { unlessThrown } from '../../core/support/attempt';

/** A string that is JSON already is taken for the document, as drivers do. */
export function jsonText(value: unknown): string {
  const isDocument =
    typeof value === 'string' && unlessThrown((): unknown => JSON.parse(value)) !== undefined;
  return isDocument ? value : JSON.stringify(value);
}

/** A date as a clock shows it that is `offset` milliseconds ahead of UTC, for a column with no time zone. */
export function clockText(date: Date, offset: number, { name }: StoredType): string {
  return new Date(date.getTime() + offset)
    .toISOString()
    .replace('T', ' ')
    .slice(0, name === 'date' ? 10 : -1);
}
