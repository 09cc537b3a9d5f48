import { DAY } from '../../support/time';
import type { StoredType } from './stored-type';

/** A type whose values are made from a number. Different numbers give values that neither match nor overlap. */
export interface RareType {
  readonly make: (count: number, type: StoredType) => unknown;
  /** What any value looks like as text. It only tells values that were meant for another type. */
  readonly roughly: RegExp;
}

const RANGE = /^(empty$|[[({])/;
const FIGURE = /^(?=.*[(,[])[\s\d.,e()[\]{}<>+-]+$/i;

const day = (count: number): string => new Date(Date.UTC(2026, 0, count % 20_000)).toISOString().slice(0, 10);
const hour = (count: number): string =>
  new Date(Date.UTC(2026, 0, 1) + (count % 400_000) * (DAY / 24)).toISOString();
const bits = (count: number, length: number): string =>
  count.toString(2).padStart(length, '0').slice(-length);

const RANGE_ENDS: Readonly<Record<string, (count: number) => string | number>> = {
  date: day,
  ts: hour,
  tstz: hour,
};

function range(count: number, { name }: StoredType): string {
  const [, base = '', multi] = /^(.*?)(multi)?range$/.exec(name)!;
  const end = RANGE_ENDS[base] ?? Number;
  const text = `[${end(count)},${end(count + 1)})`;
  return multi ? `{${text}}` : text;
}

/** The corners of a small shape, within the bounds of both longitude and latitude. */
function coordinates(count: number, shape: string): unknown[] {
  const [x, y] = [count % 80, Math.floor(count / 80) % 80];
  const at = (right: number, up: number): number[] => [
    x + right,
    y + up,
    ...(shape.endsWith('z') ? [0] : []),
  ];
  const single = shape.includes('polygon')
    ? [[at(0, 0), at(1, 0), at(1, 1), at(0, 0)]]
    : shape.includes('linestring')
      ? [at(0, 0), at(1, 1)]
      : at(0, 0);
  return shape.startsWith('multi') ? [single] : single;
}

const SHAPES = ['MultiPolygon', 'MultiLineString', 'MultiPoint', 'Polygon', 'LineString', 'Point'];

function shapeNamed(shape: string): string {
  return SHAPES.find((each) => shape.startsWith(each.toLowerCase())) ?? 'Point';
}

function geoJson(count: number, { shape = 'point' }: StoredType): object {
  const figure = { type: shapeNamed(shape), coordinates: coordinates(count, shape) };
  return shape.includes('collection') ? { type: 'GeometryCollection', geometries: [figure] } : figure;
}

function wellKnownText(count: number, { shape = 'point' }: StoredType): string {
  const write = (part: unknown[]): string =>
    typeof part[0] === 'number' ? part.join(' ') : `(${(part as unknown[][]).map(write).join(',')})`;
  const [name, points] = [shapeNamed(shape).toUpperCase(), coordinates(count, shape)];
  const figure = name + write(name === 'POINT' ? [points] : points);
  return shape.includes('collection') ? `GEOMETRYCOLLECTION(${figure})` : figure;
}

const RARE_TYPES: readonly (readonly [names: RegExp, make: RareType['make'], roughly: RegExp])[] = [
  [/^(int4|int8|num|date|ts|tstz)(multi)?range$/, range, RANGE],
  [/^point$/, (count) => `(${count % 80},${Math.floor(count / 80) % 80})`, FIGURE],
  [/^(lseg|box|path)$/, (count) => `((${2 * count},0),(${2 * count + 1},1))`, FIGURE],
  [/^polygon$/, (count) => `((${2 * count},0),(${2 * count + 1},0),(${2 * count + 1},1))`, FIGURE],
  [/^line$/, (count) => `{1,1,${count}}`, FIGURE],
  [/^circle$/, (count) => `<(${3 * count},0),1>`, FIGURE],
  [/^cube$/, (count) => `(${count})`, FIGURE],
  [
    /^(vector|halfvec)$/,
    (count, { length = 3 }) => `[${new Array(length).fill(count % 2000).join()}]`,
    FIGURE,
  ],
  [/^(geometry|geography)$/, geoJson, /^(\{|srid=|[a-z ]+\(|[\da-f]{16})/i],
  [/^well-known text$/, wellKnownText, /^[a-z ]+\(/i],
  [/^hstore$/, (count) => `"key"=>"value${count}"`, /^$|=>/],
  [/^jsonpath$/, (count) => `$.key${count}`, /\$/],
  [/^(tsquery|lquery|ltxtquery)$/, (count) => `word${count}`, /./],
  [/^(bit|varbit|bit varying)$/, (count, { length = 1 }) => bits(count, length), /^[01]*$/],
  [/^macaddr8$/, (count) => `02${count.toString(16).padStart(14, '0')}`, /^[\da-f:.-]{12,}$/i],
  [/^inet6$/, (count) => `2001:db8::${(count >>> 16).toString(16)}:${(count & 0xffff).toString(16)}`, /:/],
  [/^pg_lsn$/, (count) => `0/${count.toString(16)}`, /\//],
];

export function rareType(name: string): RareType | undefined {
  const [, make, roughly] = RARE_TYPES.find(([names]) => names.test(name)) ?? [];
  return make && { make, roughly: roughly! };
}
