import { badText } from '../table-problem';

export type Day = readonly [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const YEAR_FIRST = /^(\d{4}|[+-]\d{6})([-/.])(\d\d?)\2(\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const DAY_THEN_MONTH = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?<month>[a-z]{3,})\.?,?[ /-]?(?<year>\d{4})$/;
const MONTH_THEN_DAY =
  /^(?<month>[a-z]{3,})\.?[ /-](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[ /-])(?<year>\d{4})$/;
const SHORT_YEAR = /^\d\d?[ /.-](?:\d\d?|[a-z]{3,})[ /.-]\d\d$/;

/** The calendar day that lower-case `text` names, not yet checked. `cell` is for messages. */
export function readDay(text: string, cell: string): Day | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [Number(iso[1] ?? iso[5]), Number(iso[3] ?? iso[6]), Number(iso[4] ?? iso[7])];

  const numeric = YEAR_LAST.exec(text);
  if (numeric) return eitherOrder(Number(numeric[1]), Number(numeric[3]), Number(numeric[4]), cell);

  const worded = (DAY_THEN_MONTH.exec(text) ?? MONTH_THEN_DAY.exec(text))?.groups;
  const month = worded ? MONTHS.findIndex((name) => name.startsWith(worded.month!)) + 1 : 0;
  if (worded && month > 0) return [Number(worded.year), month, Number(worded.day)];

  if (!SHORT_YEAR.test(text)) return undefined;
  throw badText(
    cell,
    'is ambiguous, since its year has two digits',
    'Write the year in full, as in 2025-04-03',
  );
}

function eitherOrder(first: number, second: number, year: number, cell: string): Day {
  if (second > 12) return [year, first, second];
  if (first > 12 || first === second || first === 0 || second === 0) return [year, second, first];
  const iso = (...parts: number[]): string =>
    [year, ...parts.map((part) => String(part).padStart(2, '0'))].join('-');
  throw badText(
    cell,
    'is ambiguous, since the day or the month may come first',
    `Write ${iso(second, first)} or ${iso(first, second)}`,
  );
}
