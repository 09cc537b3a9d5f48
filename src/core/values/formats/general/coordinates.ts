import type { FormatTable, StringFormat } from '../format';
import { shape, upTo } from '../shapes';

const NAMED_LATITUDE = '12.345';
const NAMED_LONGITUDE = '67.89';

function usualDegrees(limit: number): string {
  return `-?${upTo(limit - 1)}\\.\\d{4}`;
}

function anyDegrees(limit: number): string {
  return `[+-]?(?:${upTo(limit - 1)}(?:\\.\\d+)?|${limit}(?:\\.0+)?)`;
}

function degrees(limit: number, named: string): StringFormat {
  return {
    named: () => named,
    shapes: [shape(usualDegrees(limit))],
    fallbacks: [shape(`${upTo(limit - 1)}(?:\\.\\d+)?`), shape(anyDegrees(limit))],
  };
}

export const COORDINATE_FORMATS = {
  latitude: () => degrees(90, NAMED_LATITUDE),
  longitude: () => degrees(180, NAMED_LONGITUDE),
  coordinates: () => {
    const pair = `${anyDegrees(90)}, ?${anyDegrees(180)}`;
    return {
      named: () => `${NAMED_LATITUDE},${NAMED_LONGITUDE}`,
      shapes: [shape(`${usualDegrees(90)},${usualDegrees(180)}`)],
      fallbacks: [shape(pair), shape(`\\(${pair}\\)`)],
    };
  },
} satisfies FormatTable;
