import { IsEmail } from 'class-validator';
import { defineFactory, EntityGenerator, Key, Range, StringLength, typeOf, typeRule } from 'entity-generator';
import { FakeDatabase } from 'entity-generator/database';
import type { Cases } from '../support/recordings';

enum Level {
  Low = 5,
  High = 1,
}
interface Line {
  quantity: number;
  unit: 'kg' | 'each';
  note?: string;
}
interface Page<T> {
  items: T[];
  total: number;
}
interface Tree {
  id: number;
  parent: Tree | null;
  children: Tree[];
}
type Shape = { kind: 'square'; side: number } | { kind: 'circle'; radius: number; label: string };
type Json = number | Json[] | { [key: string]: Json };
abstract class Clock {
  abstract now(): number;
}
class Base {
  @Key() id!: number;
  created!: Date;
}
class Order extends Base {
  @StringLength(3) reference!: string;
  @IsEmail() email!: string | null;
  @Range(10, 20) total!: number;
  lines!: Line[];
  status = 'open';
  private secret!: string;
}
class Point {
  constructor(
    readonly x: number,
    readonly tags: string[],
  ) {}
}
interface Unsupported {
  clock: Clock;
  call(): void;
  later: Promise<number>;
  anything: unknown;
  bare: object;
}

export const TYPES: Cases = {
  scalars: () =>
    EntityGenerator.create<{ a: string; b: number; c: bigint; d: boolean; e: Date; f: Buffer }>(),
  'at the root': () => [EntityGenerator.create<string>(), EntityGenerator.create<number[]>()],
  'enums and literals': () => EntityGenerator.create<{ level: Level; size: 3 | 1; off: false; no: null }>(),
  unions: () =>
    EntityGenerator.create<{ a: number | string; b: null | string; c: Line | Date; d?: boolean }>(),
  'brands and templates': () =>
    EntityGenerator.create<{ id: string & { __brand: 'Id' }; sku: `sku-${number}`; path: `/${string}` }>(),
  lists: () => EntityGenerator.create<{ a: readonly Line[]; b: [string, number?]; c: [Date, ...number[]] }>(),
  'keyed collections': () =>
    EntityGenerator.create<{ a: Set<Level>; b: Map<string, Line>; c: Record<string, number> }>(
      {},
      { collectionSize: 2 },
    ),
  'a record of literals': () => EntityGenerator.create<Record<'north' | 'south', number>>(),
  'an intersection': () => EntityGenerator.create<Line & { extra: number }>(),
  generics: () => EntityGenerator.createMany<Page<Page<Line>>>(2),
  recursion: () => EntityGenerator.create<Tree>(),
  'recursion, shallow': () => EntityGenerator.create<Tree>({}, { maxDepth: 1 }),
  'a recursive union': () => EntityGenerator.create<{ data: Json }>(),
  'a discriminated union': () => EntityGenerator.create<Shape>(),
  'a discriminant in overrides': () => EntityGenerator.create<Shape[]>([{ kind: 'circle' }, {}]),
  'a class': () => EntityGenerator.createMany<Order>(2),
  'private members': () => EntityGenerator.create<Order>({}, { includePrivate: true }),
  'a constructor': () => EntityGenerator.create<Point>(),
  Pick: () => EntityGenerator.create<Pick<Order, 'total' | 'reference'>>(),
  'Partial and Omit': () => EntityGenerator.create<Partial<Omit<Order, 'id' | 'lines'>>>(),
  'unsupported types': () => EntityGenerator.create<Unsupported>(),
  'unsupported types, refused': () => EntityGenerator.create<Unsupported>({}, { onUnsupported: 'throw' }),
  overrides: () =>
    EntityGenerator.create<Order>({ lines: [{ unit: 'each' }, {}], total: ({ index }) => index }),
  'an unknown key': () => EntityGenerator.create<Line>({ colour: 1 } as object),
  typeRules: () =>
    EntityGenerator.create<Order>({}, { typeRules: [typeRule(typeOf<Line>(), { unit: 'each' })] }),
  skip: () => EntityGenerator.create<Order>({}, { skip: [typeOf<Line>()] }),
  populate: () => EntityGenerator.populate<Line>({ unit: 'each' }),
  createPlain: () => EntityGenerator.createPlain<{ at: Date; big: bigint; tags: Set<string> }>(),
  createFromTable: () => EntityGenerator.createFromTable<Shape>('kind | radius\ncircle | 4\nsquare |'),
  violations: () => EntityGenerator.violations<Order>(),
  boundaries: () => EntityGenerator.boundaries<Line>(),
  'a factory': () => defineFactory<Line>({ rules: { unit: 'each' } }).createMany(2),
  'a table of a fake database': () => FakeDatabase.create({ all: typeOf<Order>() }).tables.all.createMany(2),
};
