import type { StoredType } from '../../core/model/sql/stored-type';
import { unlessThrown } from '../../core/support/attempt';

/** Reads a type as it is declared, such as `numeric(5,2)` or `timestamp(3) with time zone`. */
export function parseType(declared: string): StoredType {
  const [, sizes = ''] = /\(([^)]*)\)/.exec(declared) ?? [];
  const words = declared.replace(/\(.*\)/s, ' ').toLowerCase();
  const name = words
    .replace(/\b(unsigned|zerofill)\b/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const [first, second] = sizes.split(',').map((each) => (/\d/.test(each) ? Number(each) : undefined));
  const type = { name, ...(/\bunsigned\b/.test(words) && { unsigned: true }) };
  if (/^geo(metry|graphy)$/.test(name) && sizes)
    return { ...type, shape: sizes.split(',')[0]!.toLowerCase(), srid: second };
  if (first === undefined || /int(eger)?$/.test(name)) return type;
  if (/^(dec|numeric|fixed)/.test(name)) return { ...type, precision: first, scale: second ?? 0 };
  if (/^(float|double|real)/.test(name))
    return second === undefined ? type : { ...type, name: 'decimal', precision: first, scale: second };
  return /time|interval/.test(name) ? { ...type, precision: first } : { ...type, length: first };
}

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
