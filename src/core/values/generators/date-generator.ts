import type { DateBound, Requirements } from '../../model/constraints/requirements';
import { unlessThrown } from '../../support/attempt';
import { DAY, LAST_TIME, MINUTE } from '../../support/time';
import { NONE, type ValueGenerator } from '../value-generator';

const ORDINARY_SPAN = 730 * DAY;

interface TimeSpan {
  readonly from: number;
  readonly to: number;
}

/** The current time, or the nearest that the bounds allow. `unit` is the least step between two values. */
export function dateGenerator(
  requirements: Pick<Requirements, 'earliest' | 'latest'>,
  unit?: number,
): ValueGenerator {
  const { earliest, latest } = requirements;
  const [risingFloor, movingCeiling] = [earliest, latest].map((bounds) =>
    bounds.some((bound) => typeof bound === 'function'),
  );
  const current = (): TimeSpan => ({
    from: Math.max(-LAST_TIME, ...earliest.map(timeOf)),
    to: Math.min(LAST_TIME, ...latest.map(timeOf)),
  });
  const fixed = risingFloor || movingCeiling ? undefined : current();
  const bounds = (): TimeSpan => fixed ?? current();
  // A value on a bound that follows the clock would be stale by the time it is validated.
  const lasting = (now: number): TimeSpan => {
    const { from, to } = bounds();
    const margin = !risingFloor
      ? 0
      : now >= from + MINUTE
        ? MINUTE
        : Math.min(DAY, Math.floor((to - from) / 2));
    return { from: from + Math.max(0, margin), to };
  };
  const nearest = ({ from, to }: TimeSpan, now: number): number => Math.min(to, Math.max(from, now));

  const random: ValueGenerator['random'] = (stream, { now }) => {
    const span = fixed ?? wholeDays(lasting(now));
    if (!(span.from <= span.to)) return NONE;
    const to = span.from >= now ? Math.min(span.to, span.from + ORDINARY_SPAN) : Math.min(span.to, now);
    return new Date(stream.integer(Math.max(span.from, to - ORDINARY_SPAN), to));
  };

  return {
    naming: 'fresh',
    size: () => bounds().to - bounds().from + 1,
    named: (_, { now }) => new Date(nearest(lasting(now), now)),
    random,
    surelyNamed:
      earliest.length + latest.length === 0
        ? (_, clock) => clock.date?.() ?? new Date(clock.now)
        : fixed && ((_, { now }) => new Date(nearest(fixed, now))),
    surelyRandom: fixed && random,
    nth: (index, { now }) => {
      const span = lasting(now);
      // Many databases keep whole seconds only, so distinct dates differ by one where there is room.
      const step = unit ?? (span.to - span.from > 365 * DAY ? 1000 : 1);
      const start = nearest(span, now);
      const roomAbove = Math.floor((span.to - start) / step);
      const time = start + step * (index <= roomAbove ? index : roomAbove - index);
      return time >= span.from ? new Date(time) : NONE;
    },
    edges: () => {
      const { from, to } = lasting(Infinity);
      return [
        ...(earliest.length > 0 ? [{ label: 'earliest', value: new Date(from) }] : []),
        ...(latest.length > 0 ? [{ label: 'latest', value: new Date(to) }] : []),
      ];
    },
  };
}

export function timeOf(bound: DateBound): number {
  return unlessThrown(() => (typeof bound === 'function' ? bound() : bound).getTime()) ?? NaN;
}

/** So that a seed gives the same dates all day, though a bound moves. */
function wholeDays(span: TimeSpan): TimeSpan {
  const inner = { from: Math.ceil(span.from / DAY) * DAY, to: Math.floor(span.to / DAY) * DAY };
  return inner.from < inner.to ? inner : span;
}
