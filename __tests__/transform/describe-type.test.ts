import { outline } from './support/outline';
import { describeTypes } from './support/project';

function outlines(declarations: string, cases: Record<string, string>): void {
  const descriptorOf = describeTypes(declarations, Object.keys(cases));
  it.each(Object.entries(cases))('%s', (type, expected) =>
    expect(outline(descriptorOf(type))).toBe(expected),
  );
}

describe('scalars and collections', () => {
  outlines(
    'interface Names extends Array<string> {} type Json = string | Json[] | { [key: string]: Json };',
    {
      '[string, number, bigint, boolean, Date, Buffer, Uint8Array, any, unknown]':
        '[string, number, bigint, boolean, date, buffer, bytes, unknown, unknown]',
      '[null, undefined, true, -1.5, -7n]': '[(null), (undefined), (true), (-1.5), (-7n)]',
      "[string & { __brand: 'Id' }, Date & { utc: true }, Uppercase<string>]":
        '[string, date, `<uppercase>`]',
      '`id-${number}/${string}`': '`id-<number>/<string>`',
      'readonly string[]': 'array<string>',
      'ReadonlyMap<string, ReadonlySet<Date>>': 'map<string, set<date>>',
      '[a: string, b?: number, ...rest: boolean[]]': '[string, number | undefined, boolean]',
      'Record<number, Buffer | null>': 'record<number, buffer | null>',
      '[object, {}, { id: number; [key: string]: unknown }]': '[{...}, {...}, {id: number, ...}]',
      Names: 'array<string>',
      Json: 'string | array<^> | record<string, ^>',
      '[() => void, symbol, never]': '[<it is a function>, <it is a symbol>, <its type is never>]',
      'Promise<string>': '<it is of the built-in type Promise>',
      RegExp: '<it is of the built-in type RegExp>',
    },
  );
});

describe('unions keep the declared order', () => {
  outlines(
    `export const metFirst = typeOf<['a', 'b', 'c', 1, 2, 'x-a', Cat]>();
     type Letter = 'c' | 'a' | 'b';
     enum Level { High = 2, Low = 1 }
     enum Mixed { Fixed = 3, Computed = 'ab'.length }
     const ROLES = ['b', 'c', 'a'] as const;
     const Mode = { C: 'c', A: 'a' } as const;
     type Mode = (typeof Mode)[keyof typeof Mode];
     interface Cat { kind: 'cat' }
     interface Dog { kind: 'dog' }
     interface Pair<A, B> { a: A; b: B[] }
     interface Flipped extends Pair<'b' | 'a', 1> {}
     interface Row { c: 'b' | 'a'; a: 1 }
     type Result<T> = { ok: T } | Cat | null;`,
    {
      Letter: "('c' 'a' 'b')",
      "['b' | 'a', 'a' | 'b']": "[('b' 'a'), ('a' 'b')]",
      "[('b' | 'a')[], Array<'a' | 'b'>]": "[array<('b' 'a')>, array<('a' 'b')>]",
      "Exclude<Letter, 'b'> | undefined": "('c' 'a') | undefined",
      '[Level, Level.Low | Level.High, Mixed]': '[(2 1), (1 2), (3)]',
      '(typeof ROLES)[number]': "('b' 'c' 'a')",
      Mode: "('c' 'a')",
      "[keyof Row, Row['c']]": "[('c' 'a'), ('b' 'a')]",
      '`x-${Letter}`': "('x-c' 'x-a' 'x-b')",
      'Dog | Cat': "{kind: ('dog')} | {kind: ('cat')}",
      "Pair<'c' | 'a', 2 | 1>": "{a: ('c' 'a'), b: array<(2 1)>}",
      Flipped: "{a: ('b' 'a'), b: array<(1)>}",
      "Result<'c' | 'b'>": "{ok: ('c' 'b')} | {kind: ('cat')} | null",
      "number | 'b' | boolean | 'a' | null": "number | ('b' 'a') | boolean | null",
      'Record<Letter, 2 | 1>': '{c: (2 1), a: (2 1), b: (2 1)}',
      "Partial<Record<'c' | 'a', 2 | 1>>": '{c?: (2 1) | undefined, a?: (2 1) | undefined}',
      "Partial<Pair<'c' | 'b', 1>>": "{a?: ('c' 'b') | undefined, b?: array<(1)> | undefined}",
      'null | undefined': '(null undefined)',
    },
  );
});

describe('objects', () => {
  outlines(
    `abstract class Base { @Key() id!: number; label!: string }
     class Customer extends Base { @Key() name!: string; declare label: 'vip'; greet() {} }
     interface Member extends Customer { since: Date }
     class Members {
       static count = 0; #secret = 1; [Symbol.toStringTag] = ''; __proto__x = 1;
       private a = 1; protected b?: string; readonly c!: boolean;
       get d() { return 1; } get e() { return 1; } set e(_: number) {}
     }
     class Money { private constructor(readonly amount: number, code: 'GBP', ...rest: string[]) {} }
     class Box<T> { constructor(public items: T[], first: T, other: Set<T>) {} }
     class Tree { parent!: Tree | null; self!: this }
     class Failure extends Error { status!: number }
     class Plain { text!: string }`,
    {
      Base: 'abstract Base{id: number, label: string}',
      Customer: "Customer{id: number, label: ('vip'), name: string}",
      Member: "{Base.id: number, Customer.label: ('vip'), Customer.name: string, since: date}",
      "Pick<Customer, 'name' | 'id'>": '{Base.id: number, Customer.name: string}',
      "Partial<Omit<Customer, 'label'>>":
        '{Base.id?: number | undefined, Customer.name?: string | undefined}',
      '{ [K in keyof Base]: boolean }': '{id: boolean, label: boolean}',
      '{ z: Date } & Base & Plain': '{z: date, Base.id: number, Base.label: string, text: string}',
      Members:
        'Members{__proto__x: number, private a: number, private b?: string | undefined, ' +
        'readonly c: boolean, getter d: number, e: number}',
      "Pick<Members, 'd'>": '{d: number}',
      Money: "Money(number, ('GBP')){readonly amount: number}",
      'Box<Date>': 'Box(array<date>, date, unknown){items: array<date>}',
      Tree: 'Tree{parent: ^ | null, self: ^}',
      Failure: 'Failure(string | undefined){status: number}',
    },
  );
});

describe('limits', () => {
  const chain = Array.from(
    { length: 300 },
    (_, n) => `export interface T${n} { a: T${n + 1}; b: T${n * 2 + 1} }`,
  );
  const leaves = Array.from({ length: 300 }, (_, n) => `export interface T${n + 300} { a: string }`);
  const descriptorOf = (type: string) =>
    describeTypes(
      `import type { T0 } from 'huge';
       interface Nest<T> { value: T; a: Nest<T[]>; b: Nest<Set<T>> }
       interface Wrap<T> { next: Wrap<{ inner: T }> }
       interface Fan<T> { a: Fan<{ a: T }>; b: Fan<{ b: T }>; c: Fan<{ c: T }> }
       interface Box<T> { value: T }`,
      [type],
      { 'node_modules/huge/index.d.ts': [...chain, ...leaves].join('\n') },
    )(type);

  it.each([
    ['Nest<string>', 'its generic type expands without end', 300],
    ['Wrap<string>', 'its type is nested more than 100 levels deep', 300],
    ['Fan<string>', 'the type argument refers to more than 10000 types', 10_100],
  ])('cuts off %s', (type, reason, mostNodes) => {
    const { nodes } = descriptorOf(type);
    expect(nodes).toContainEqual({ kind: 'unsupported', reason, isLimit: true });
    expect(nodes.length).toBeLessThan(mostNodes);
  });

  it("reads all of a package's types", () => {
    const { nodes } = descriptorOf('T0');
    expect(nodes.length).toBeGreaterThan(400);
    expect(nodes.filter(({ kind }) => kind === 'unsupported')).toEqual([]);
  });

  it('does not take finite nesting for expansion', () => {
    expect(outline(descriptorOf('Box<Box<Box<Box<Box<Box<Box<1>>>>>>>'))).toBe(
      `${'{value: '.repeat(7)}(1)${'}'.repeat(7)}`,
    );
  });
});
