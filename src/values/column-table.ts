import { enumValues } from '../model/classes/runtime-type';
import type { ConstraintEntry } from './constraint-table';
import { formats } from './on-demand';

/** The constraints that come from a mapped column. They guide generation, and are checked by the fake database. */
export const COLUMN_CONSTRAINTS: Readonly<Record<string, ConstraintEntry>> = {
  notNull: {},
  columnItem: {},
  columnEnum: { narrow: (needs, [members]) => needs.restrictTo(enumValues(members as object)) },
  columnLength: { narrow: (needs, [, max], by) => needs.length.atMost(max, by) },
  columnForm: {
    kinds: ['string'],
    narrow: (needs, [pattern], by) => needs.patterns.push({ value: pattern as RegExp, by }),
  },
  columnUuid: {
    kinds: ['string'],
    narrow: (needs, _, by) => needs.formats.push({ value: formats().isUuid!([]), by }),
  },
  columnNumber: {
    kinds: ['number', 'string', 'bigint', 'boolean'],
    narrow: (needs, [min, max, places], by) => {
      needs.range
        .atLeast(Math.max(min as number, -Number.MAX_SAFE_INTEGER), by)
        .atMost(Math.min(max as number, Number.MAX_SAFE_INTEGER), by);
      needs.isNumericText = true;
      if (typeof places === 'number') needs.mostDecimalPlaces = Math.min(needs.mostDecimalPlaces, places);
    },
  },
  columnDate: {
    kinds: ['date', 'string'],
    narrow: (needs, [isDay], by) => {
      const format = formats().isDateString!([]);
      const dates = isDay
        ? [{ render: (date: Date): string => date.toISOString().slice(0, 10), unit: 86_400_000 }]
        : format.dates;
      needs.formats.push({ value: { ...format, dates }, by });
      if (isDay) needs.dateUnit = 86_400_000;
    },
  },
};
