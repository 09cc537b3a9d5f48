import { wholeNumber } from '../../core/errors/check-options';
import { isValidDate } from '../../core/support/guards';
import { DAY, MINUTE } from '../../core/support/time';
import { edgeOr, fixedWidth, Misfit, type Sizes, type TypeEntry } from './type-entry';

/** Moves a time, in milliseconds, to the nearest that a type holds. */
type Rounding = (time: number, sizes: Sizes) => number;

const SCALED: Partial<TypeEntry> = { sizeChecks: { scale: wholeNumber(0, 7) }, defaultSizes: { scale: 7 } };

const stepOf = ({ scale = 3 }: Sizes): number => 10 ** Math.max(0, 3 - scale);
const timeOfDay = (time: number): number => ((time % DAY) + DAY) % DAY;
const toDay: Rounding = (time) => time - timeOfDay(time);
const toScale: Rounding = (time, sizes) => Math.round(time / stepOf(sizes)) * stepOf(sizes);

/** A datetime counts 300ths of a second, so its milliseconds end in 0, 3 or 7. */
const toTick: Rounding = (time, sizes) =>
  toDay(time, sizes) + Math.round((Math.round((timeOfDay(time) * 3) / 10) * 10) / 3);

function temporal(driverName: string, from: string, to: string, round: Rounding): TypeEntry {
  const [first, last] = [Date.parse(`${from}Z`), Date.parse(`${to}Z`)];
  const lastAt = (sizes: Sizes): number => last - (timeOfDay(last) % stepOf(sizes));
  return {
    driverName,
    getter: 'getDate',
    store: (value, sizes) => {
      const time = isValidDate(value) ? round(value.getTime(), sizes) : NaN;
      return time >= first && time <= last
        ? new Date(time)
        : new Misfit(`it takes a Date from ${from}Z to ${new Date(lastAt(sizes)).toISOString()}`);
    },
    draw: (random, sizes) => {
      const ends = [new Date(first), new Date(lastAt(sizes))] as const;
      return edgeOr(random, ends, () => random.date(...ends));
    },
  };
}

const FIRST_DAY = '0001-01-01T00:00:00.000';
const LAST_INSTANT = '9999-12-31T23:59:59.999';

export const DATE_TYPES = {
  date: temporal('Date', FIRST_DAY, '9999-12-31T00:00:00.000', toDay),
  time: {
    ...temporal('Time', '1970-01-01T00:00:00.000', '1970-01-01T23:59:59.999', (time, sizes) =>
      timeOfDay(toScale(time, sizes)),
    ),
    ...SCALED,
  },
  smalldatetime: {
    ...temporal(
      'SmallDateTime',
      '1900-01-01T00:00:00.000',
      '2079-06-06T23:59:00.000',
      (time, sizes) => Math.round(toTick(time, sizes) / MINUTE) * MINUTE,
    ),
    wireLength: fixedWidth(4),
  },
  datetime: {
    ...temporal('DateTime', '1753-01-01T00:00:00.000', '9999-12-31T23:59:59.997', toTick),
    wireLength: fixedWidth(8),
  },
  datetime2: { ...temporal('DateTime2', FIRST_DAY, LAST_INSTANT, toScale), ...SCALED },
  datetimeoffset: { ...temporal('DateTimeOffset', FIRST_DAY, LAST_INSTANT, toScale), ...SCALED },
} satisfies Record<string, TypeEntry>;
