import { isValidDate } from '../../support/guards';
import { DAY } from '../../support/time';

const HOUR = 3_600_000;

/** In days: the coming week, the recent past, and the ages that validators of birth dates ask for. */
const OFFSETS = [1, -1, 2, 3, 4, 5, 6, 7, -7, 31, -31, 366, -366, -30 * 366, -19 * 366, -70 * 366, -10 * 366];

/** Dates on either side of some anchors, of `now`, and of the real clock, which is what a validator reads. */
export function guessDates(anchors: readonly Date[], now: number): Date[] {
  const tomorrow = Math.ceil(Date.now() / DAY) * DAY;
  const times = [
    ...anchors.flatMap((anchor) =>
      [DAY, -DAY, HOUR, -HOUR, 0, 1000, -1000, ...OFFSETS.map((days) => days * DAY)].map(
        (step) => anchor.getTime() + step,
      ),
    ),
    ...[now, tomorrow, tomorrow + 12 * HOUR].flatMap((base) => OFFSETS.map((days) => base + days * DAY)),
  ];
  return times.map((time) => new Date(time)).filter(isValidDate);
}
