import { withAsciiDigits } from '../spelling';
import { badText } from '../table-problem';
import { type Day, readDay } from './read-day';

type TimeFields = Partial<
  Record<'hour' | 'minute' | 'second' | 'fraction' | 'half' | 'sign' | 'hours' | 'minutes', string>
>;

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

const TIME = String.raw`(?<hour>\d\d?)(?=:| ?[ap]m)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?`;
const ZONE = String.raw`(?:z|utc|gmt)?(?:(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?(?: \([^()]*\))?)?`;
const CLOCK = new RegExp(String.raw`(?:t|,? at |,? )${TIME}(?: ?(?<half>[ap])m)? ?${ZONE}$`);

/** `Date.parse` guesses, rolls 30 February over and reads the local zone, so it is not used. */
export function readDate(cell: string): Date {
  const text = withAsciiDigits(cell).toLowerCase().replace(/\s+/g, ' ');
  const [prefix = '', word = '?'] = /^([a-z]{3,})\.?,? /.exec(text) ?? [];
  const weekday = WEEKDAYS.findIndex((name) => name.startsWith(word));
  const clock = CLOCK.exec(text);
  const day = readDay(text.slice(weekday < 0 ? 0 : prefix.length, clock?.index), cell);
  if (!day) {
    throw badText(
      cell,
      'is not a date in a known form',
      'Write one such as 2025-04-03, 2025-04-03T14:30:00+01:00 or 3 April 2025',
    );
  }

  const midnight = startOf(day);
  const date = new Date(midnight.getTime() + sinceMidnight(clock?.groups ?? {}));
  if (Number.isNaN(date.getTime()))
    throw badText(cell, 'is a date or time that does not exist', 'Correct it');
  if (weekday >= 0 && weekday !== midnight.getUTCDay())
    throw badText(cell, 'names the wrong day of the week', 'Correct it, or leave the weekday out');
  return date;
}

function startOf([year, month, day]: Day): Date {
  const date = new Date(0);
  // Date.UTC would put the years before 100 in the 1900s.
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : new Date(NaN);
}

/** Milliseconds from midnight UTC, or NaN for a time that no clock shows. */
function sinceMidnight(clock: TimeFields): number {
  const upTo = (most: number, digits: string = '0'): number =>
    Number(digits) <= most ? Number(digits) : NaN;
  const hour = clock.half
    ? (upTo(12, clock.hour) % 12) + (clock.half === 'p' ? 12 : 0)
    : upTo(23, clock.hour);
  const offset = (upTo(23, clock.hours) * 60 + upTo(59, clock.minutes)) * (clock.sign === '-' ? -1 : 1);
  const milliseconds = Number((clock.fraction ?? '').padEnd(3, '0').slice(0, 3));
  return ((hour * 60 + upTo(59, clock.minute) - offset) * 60 + upTo(59, clock.second)) * 1000 + milliseconds;
}
