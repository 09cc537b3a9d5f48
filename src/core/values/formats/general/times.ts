import type { FormatTable, Shape } from '../format';
import { oneOf, shape, whole } from '../shapes';
import { HOUR, SIXTY } from './dates';

/** Names that every runtime has known for many years, so that a seed gives the same zones everywhere. */
const CITIES: Readonly<Record<string, string>> = {
  Africa: 'Cairo Casablanca Johannesburg Lagos Nairobi',
  America: 'Anchorage Bogota Chicago Denver Halifax Lima Los_Angeles Mexico_City New_York Sao_Paulo Toronto',
  Asia: 'Bangkok Dubai Hong_Kong Jakarta Karachi Kolkata Seoul Shanghai Singapore Tehran Tokyo',
  Atlantic: 'Azores Reykjavik',
  Australia: 'Adelaide Perth Sydney',
  Europe: 'Amsterdam Athens Berlin Istanbul Lisbon London Madrid Moscow Paris Rome Stockholm Warsaw',
  Indian: 'Maldives Mauritius',
  Pacific: 'Auckland Fiji Honolulu',
};

function commonZones(): string[] {
  return Object.entries(CITIES).flatMap(([area, cities]) =>
    cities.split(' ').map((city) => `${area}/${city}`),
  );
}

/** Built only if it is needed, as listing the runtime's zones is slow. */
function runtimeZones(flags: string): Shape {
  return {
    get pattern() {
      return whole(oneOf(['UTC', 'GMT', ...commonZones(), ...Intl.supportedValuesOf('timeZone')]), flags);
    },
  };
}

export const TIME_FORMATS = {
  timeOfDay: () => ({
    named: () => '12:00',
    shapes: [shape(`${HOUR}:${SIXTY}`)],
    fallbacks: [shape(HOUR + SIXTY)],
  }),
  timeZone: () => ({
    named: () => 'UTC',
    shapes: [shape(oneOf(commonZones()))],
    fallbacks: [
      shape('UTC|GMT|Etc/(?:UTC|GMT(?:\\+(?:[1-9]|1[0-2])|-(?:[1-9]|1[0-4]))?)'),
      runtimeZones(''),
      runtimeZones('i'),
    ],
  }),
} satisfies FormatTable;
