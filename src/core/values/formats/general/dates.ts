import type { FormatOptions } from '../../../model/constraints/format-name';
import { DAY, MINUTE, SECOND } from '../../../support/time';
import type { DateRendering, FormatTable, StringFormat } from '../format';
import { shape } from '../shapes';

export const HOUR = '(?:[01]\\d|2[0-3])';
export const SIXTY = '[0-5]\\d';
const MONTH = '(?:0[1-9]|1[0-2])';
const CLOCK = `${HOUR}:${SIXTY}:${SIXTY}`;
const OFFSET = `[+-]${HOUR}:${SIXTY}`;
const MULTIPLE_OF_FOUR = '(?:0[48]|[2468][048]|[13579][26])';
const LEAP_YEAR = `(?:\\d\\d${MULTIPLE_OF_FOUR}|${MULTIPLE_OF_FOUR}00)`;

/** The first `length` characters of the ISO form, which is in UTC, and an ending. */
function cut(length: number, unit: number, ending: string = ''): DateRendering {
  return { render: (date) => date.toISOString().slice(0, length) + ending, unit };
}

function respelt({ render, unit }: DateRendering, from: RegExp, to: string): DateRendering {
  return { render: (date) => render(date).replace(from, to), unit };
}

/** Renderings that a validator refuses are passed over, so one list serves them all. */
function renderings(): DateRendering[] {
  return [
    cut(23, 1, 'Z'),
    cut(10, DAY),
    cut(19, SECOND, 'Z'),
    cut(19, SECOND),
    cut(23, 1),
    cut(19, SECOND, '+00:00'),
    cut(23, 1, '+00:00'),
    cut(23, 1, '000Z'),
    cut(16, MINUTE),
    cut(16, MINUTE, 'Z'),
    cut(10, DAY, 'T00:00:00.000Z'),
    cut(10, DAY, 'T00:00:00Z'),
    respelt(cut(19, SECOND), /T/, ' '),
    respelt(cut(16, MINUTE), /T/, ' '),
    respelt(cut(10, DAY), /-/g, ''),
    respelt(cut(19, SECOND, 'Z'), /[-:]/g, ''),
    cut(7, 31 * DAY),
    cut(4, 366 * DAY),
  ];
}

/** Pattern source for the days that exist in every year. */
function calendarDay(year: string, dash: string): string {
  const anyMonth = `${MONTH}${dash}(?:0[1-9]|1\\d|2[0-8])`;
  const notFebruary = `(?:0[13-9]|1[0-2])${dash}(?:29|30)`;
  const longMonth = `(?:0[13578]|1[02])${dash}31`;
  return `${year}${dash}(?:${anyMonth}|${notFebruary}|${longMonth})`;
}

function anyDay(dash: string): string {
  return `(?:${calendarDay('\\d{4}', dash)}|${LEAP_YEAR}${dash}02${dash}29)`;
}

/** The shapes serve only when a pattern rules out the current time, as by asking for one year. */
function timestamps(wider: readonly string[]): StringFormat {
  return {
    dates: renderings(),
    named: () => '2000-01-01T00:00:00.000Z',
    shapes: [shape(`${calendarDay('20[0-3]\\d', '-')}T${CLOCK}\\.\\d{3}Z`)],
    fallbacks: [`${anyDay('-')}T${CLOCK}(?:\\.\\d+)?(?:Z|${OFFSET})`, ...wider].map((source) =>
      shape(source),
    ),
  };
}

function iso8601(given: FormatOptions): StringFormat {
  const separator = given.strictSeparator ? 'T' : '[T ]';
  const time = (colon: string): string =>
    `(?:${separator}${HOUR}(?:${colon}${SIXTY}(?:${colon}${SIXTY}(?:[.,]\\d+)?)?)?(?:[Zz]|[+-]${HOUR}(?::?${SIXTY})?)?)?`;
  const week = 'W(?:0[1-9]|[1-4]\\d|5[0-2])';
  const dayOfYear = '(?:00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[1-5])';
  return timestamps([
    calendarDay('20[0-3]\\d', '-'),
    anyDay('-') + time(':'),
    anyDay('') + time(''),
    `\\d{4}(?:-${MONTH})?`,
    `\\d{4}(?:-${week}(?:-[1-7])?|${week}[1-7]?|-?${dayOfYear})${time(':')}`,
    `[+-]${anyDay('-')}${time(':')}`,
  ]);
}

export const DATE_FORMATS = {
  iso8601,
  date: () => ({ ...iso8601({}), dates: [cut(10, DAY)] }),
  rfc3339: () =>
    timestamps([`${anyDay('-')}[Tt ]${HOUR}:${SIXTY}:(?:${SIXTY}|60)(?:\\.\\d+)?(?:[Zz]|${OFFSET})`]),
} satisfies FormatTable;
