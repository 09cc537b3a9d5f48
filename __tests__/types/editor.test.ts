import typescript6 from 'typescript';
import typescript5 from 'typescript-5.9';
import { type Complaint, Editor, type Work } from './editor';

const HEAD = `
import { mock } from 'node:test';
import { jest as globalsJest } from '@jest/globals';
import { expectTypeOf } from 'expect-type';
import { type Class, defineFactory, EntityGenerator as G, exact, type Factory, orNull, type Overrides, type Rule,
  type RuleContext, typeOf, typeRule, type TypeToken } from '../../src';
import type { z } from 'zod';
import type { Table } from '../../src/entries/database';

class Place { town!: string; zip?: number; private secret = 1 }
interface Line { title: string; count: number }
class Order { total!: number; state!: 'new' | 'paid'; place!: Place | null; lines!: Line[]; pair!: [Line, number] }
type Pet = { kind: 'cat'; tabby: boolean } | { kind: 'dog'; tricks: number };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface User { name: string }
class Service {
  onClick!: () => void;
  onEvent?: (event: { type: string }) => void;
  loose!: (...args: any[]) => any;
  clash!: (first: { index: 'a'; random: 1 }) => string;
  nothing!: (first: undefined) => string;
  curried!: (a: number) => (b: string) => string;
  either!: string | ((id: number) => string);
  handlers!: ((id: number) => string)[];
  same!: <T>(value: T) => T;
  data!: unknown;
  anything!: any;
  find(id: number): User { return { name: String(id) }; }
  async save(user: User, force?: boolean): Promise<'saved' | 'kept'> { return 'saved'; }
}
class App { service!: Service; services!: Service[] }

declare const g: G, orders: Factory<Order>, table: Table<Order>, order: Order, service: Service;
declare const schema: z.ZodType<{ made: true }, Order>;
const token = typeOf<Order>();
`;

/** Every place for the overrides of an Order, marked `$`. */
const FORMS = [
  ...['create', 'stream', 'createPlain', 'createMany'].flatMap((method) => {
    const rest = method === 'createMany' ? '2, $' : '$';
    return [
      `G.${method}<Order>(${rest})`,
      `g.${method}<Order>(${rest}, { maxDepth: 1 })`,
      `G.${method}(Order, ${rest})`,
      `g.${method}(token, ${rest}, (made) => made.total, { maxDepth: 1 })`,
      `G.${method}<Order>(Order, ${rest})`,
      `G.${method}(schema, ${rest})`,
    ];
  }),
  'G.populate(new Order(), $)',
  'g.populate(new Order(), $, { maxDepth: 1 })',
  'G.populate<Order>({}, $)',
  'G.populate(Order, {}, $)',
  'g.populate(token, {}, $)',
  'G.populate<Order>(token, {}, $)',
  ...['{ rules: $ }', '{ maxDepth: 1, traits: { a: {}, b: $ } }'].flatMap((definition) => [
    `defineFactory(Order, ${definition})`,
    `defineFactory(token, ${definition})`,
    `defineFactory(schema, ${definition})`,
    `defineFactory<Order>(${definition})`,
    `defineFactory<Order>(Order, ${definition})`,
    `orders.extend(${definition})`,
  ]),
  ...['create($)', 'createMany(2, $)', 'stream($)', 'createPlain($)', 'populate({}, $)'].map(
    (call) => `orders.${call}`,
  ),
  'table.create($)',
  'table.createMany(2, $)',
  'typeRule(Order, $)',
  'typeRule(token, $)',
  'typeRule(schema, $)',
  'typeRule<Order>(Order, $)',
  'const overrides: Overrides<Order> = $',
];

const inEveryForm = <T>(cases: [string, T][]): [string, T][] =>
  FORMS.flatMap((form) =>
    cases.map(([given, expected]): [string, T] => [form.replace('$', given), expected]),
  );

const ORDER = ['lines', 'pair', 'place', 'state', 'total'];
const OFFERS = ['¦', 't¦'].flatMap((typed): [string, string[]][] => [
  ...inEveryForm([
    [`{ ${typed} }`, ORDER],
    [`{ place: { ${typed} } }`, ['town', 'zip']],
    [`{ lines: [{}, { ${typed} }] }`, ['count', 'title']],
  ]).map(([code, names]): [string, string[]] => [
    code,
    names === ORDER && code.includes('traits') ? ['afterCreate', ...ORDER] : names,
  ]),
  [`G.create<Order>({ state: () => 'new', ${typed} })`, ['lines', 'pair', 'place', 'total']],
  [`G.create<Order>({ pair: [{ ${typed} }, 1] })`, ['count', 'title']],
  [`G.create<Order>({ place: () => ({ ${typed} }) })`, ['town', 'zip']],
  [`G.create<Order[]>([{ ${typed} }])`, ORDER],
  [`G.create<Pet>({ ${typed} })`, ['kind', 'tabby', 'tricks']],
  [`G.create(Place, { ${typed} })`, ['town', 'zip']],
  [`G.populate<Order>({ ${typed} })`, ORDER],
  [`G.populate(Order, { ${typed} })`, ORDER],
  [`typeRule(Order, () => ({ ${typed} }))`, ORDER],
]);

/** Each with what is underlined, and a part of the first message. */
const MISTAKES: [string, [string[], string]][] = [
  ...inEveryForm<[string[], string]>([
    [`{ state: 'new', total: 'ten' }`, [['total'], `Type 'string' is not assignable`]],
    [`{ state: 'new', totl: 1 }`, [['totl'], `'totl' does not exist`]],
    [`{ place: { town: 1 } }`, [['town'], `Type 'number' is not assignable`]],
    [`{ lines: [{ titel: 'a' }] }`, [['titel'], `'titel' does not exist`]],
    [`{ total: ({ index }) => index, state: 'old' }`, [['state'], `Type '"old"' is not assignable`]],
    [`{ total: 'ten', state: 1 }`, [['total', 'state'], `Type 'string' is not assignable`]],
  ]),
  [`G.create(Order, {}, { maxDeep: 1 })`, [['maxDeep'], `'maxDeep' does not exist`]],
  [`G.create<Order>({}, { maxDeep: 1 })`, [['maxDeep'], `'maxDeep' does not exist`]],
  [`G.create(Order, {}, () => {}, { maxDeep: 1 })`, [['maxDeep'], `'maxDeep' does not exist`]],
  [`G.create(Order, { maxDepth: 1 })`, [['maxDepth'], `'maxDepth' does not exist`]],
  [`G.create<Pet>({ kind: 'dog', tricks: 'many' })`, [['tricks'], `Type 'string' is not assignable`]],
  [`G.create(Service, { find: () => 5 })`, [['find'], `is not assignable`]],
  [`G.create(Service, { find: (id) => ({ name: 5 }) })`, [['find'], `is not assignable`]],
  [`G.create(Service, { find: (id: string) => ({ name: id }) })`, [['find'], `is not assignable`]],
  [`G.create(App, { service: { find: () => 5 } })`, [['find'], `is not assignable`]],
  [
    `G.create(Order, { total: (context: RuleContext, more: number) => more })`,
    [['(context: RuleContext, more: number) => more'], `is not assignable`],
  ],
  [`G.create(Service, { find: jest.fn<number, []>() })`, [['find'], `is not assignable`]],
  [`G.create(Service, { find: mock.fn(() => 5) })`, [['find'], `is not assignable`]],
  [`G.create<{ meta: Json }>({ meta: new Date() })`, [['meta'], `is not assignable`]],
];

const REFUSED = [
  'G.create({ total: 1 })',
  'const made: Order = G.create({ total: 1 })',
  'G.create<Order>({}, { total: 1 })',
  'G.create<Order>(Order, { maxDepth: 1 })',
  'G.create<Order>(Place)',
  'G.createMany(Order)',
  'G.createMany<Order>(2, 2)',
  'G.populate(Order)',
  'G.populate(order, {}, { total: 1 })',
  'G.populate(Order, { total: () => 1 })',
  'defineFactory<Order>({}, {})',
  'defineFactory(Order, {}, {})',
  'typeRule(Order)',
  'typeRule(String, 5)',
];

const JSON_TYPES = [
  'G.create<{ meta: Json }>({ meta: { a: [1, { b: [null, [true]] }] } })',
  'G.create<{ meta?: Json }>({ meta: [() => 1, { a: ({ index }) => [index] }] })',
  'const meta = {} as Json; G.create<{ meta: Json; all: Json[] }>({ meta, all: [meta] })',
  'G.create<Json>([1, { a: 2 }]); G.create<Json>({ a: 2 }); G.create<Json[]>([[]])',
  'class Row { meta!: Json }; defineFactory(Row, { rules: { meta: () => ({ a: 1 }) } }).create({ meta: exact([]) })',
  'class Row { meta!: Json }; typeRule(Row, { meta: [1] }); typeRule(typeOf<Json>(), 1)',
  'type Frozen = null | readonly Frozen[] | { readonly [key: string]: Frozen }; G.create<{ a: Frozen }>({ a: [[]] })',
  `interface List extends Array<Value> {} type Value = number | List | { [Key in string]?: Value };
   G.create<{ a: Value }>({ a: [1, { b: [2] }] })`,
  'type Tree = Line | Tree[]; G.create<{ tree: Tree }>({ tree: [{ count: 1 }, [{}]] })',
];

const OWN_FUNCTIONS = [
  '{ onClick: () => {} }',
  '{ onClick: () => [].push(), onEvent: async () => {} }',
  '{ find: (id: number) => ({ name: id.toFixed() }) }',
  '{ find: service.find, save: service.save, same: service.same, clash: service.clash }',
  '{ find: jest.fn(), onClick: jest.fn<void, []>(), save: jest.fn(service.save) }',
  '{ find: jest.fn<User, [number]>(), onClick: mock.fn(), save: mock.fn(service.save) }',
  '{ find: mock.fn((id: number) => ({ name: "a" })), handlers: [(id: number) => "a"] }',
  '{ find: globalsJest.fn(), onClick: globalsJest.fn(), save: globalsJest.fn(service.save) }',
  '{ nothing: (first: undefined) => "a", loose: (text: string) => text, same: <T>(value: T) => value }',
  '{ find: (id) => ({ name: id.toFixed() + Math.abs(id) }) }',
  '{ find(id) { return { name: id.toFixed() }; } }',
  '{ save: async (user, force) => (user.name && force ? "saved" : "kept") }',
  '{ onEvent: (event) => event.type.length, either: (id) => id.toFixed() }',
  '{ onClick: ({ index }) => () => void index, find: ({ index }) => (id) => ({ name: (id + index).toFixed() }) }',
].flatMap((given) => [
  `G.create(Service, ${given})`,
  `G.create<App>({ service: ${given} })`,
  `defineFactory(App, { rules: { services: [${given}] } })`,
]);

/** All of these compile against the release. */
const RELEASED = [
  ...FORMS.map((form) => form.replace('$', `{ state: 'new', total: ({ entity }) => entity.lines.length }`)),
  'G.create(Service, { onClick: ({ index }) => () => void index.toFixed(), find: exact(service.find) })',
  'G.create(Service, { find: ({ index, entity }) => (id) => entity.find(id + index) })',
  'G.create(Service, { onEvent: ({ index }) => (event) => void event.type.repeat(index) })',
  'G.create(Service, { loose: ({ index }) => (expectTypeOf(index).toEqualTypeOf<number>(), () => 1) })',
  'G.create(Service, { clash: ({ index, random }) => () => index.toFixed() + random.boolean() })',
  'G.create(Service, { nothing: ({ index }) => () => index.toFixed(), either: ({ index }) => index.toFixed() })',
  'G.create(Service, { curried: ({ index }) => (a) => (b) => b.repeat(a + index) })',
  'G.create(Service, { handlers: [({ index }) => (id) => (id + index).toFixed()] })',
  'G.create(Service, { data: ({ index }) => index.toFixed(), anything: ({ index }) => index.toFixed() })',
  'G.create(Service, { find: (context: RuleContext<Service>) => context.entity.find, same: () => (value) => value })',
  'G.create(App, { service: { onClick: ({ index }) => () => void index }, services: [service] })',
  'G.create(App, { service, services: defineFactory(Service) })',
  'const rule: Rule<number> = ({ index }) => index; G.create(Order, { total: rule, place: orNull({ zip: 1 }) })',
  'G.create(Order, { place: orNull(({ index }) => ({ zip: index })) })',
  'class Paid extends Order { declare state: "paid"; on!: Date }; G.create(Paid, {} as Omit<Overrides<Order>, "state">)',
  'G.create(Order, { place: {} as Overrides<Place>, lines: [{} as Overrides<Line>], total: (...args) => Object.keys(...args).length })',
  'const rules = { total: ({ index }) => index } satisfies Overrides<Order>; G.create(Order, { ...rules, state: "new" })',
  'const { total } = {} as Overrides<Order>; if (typeof total === "function") total({} as RuleContext<Order>)',
  'G.create<{ type: typeof Order; run: Function; any: object }>({ type: Order, run: ({ index }) => () => index, any: order })',
  'G.create<{ app: App }>({ app: { service, services: [service] } }); G.create<{ app: App }>({ app: new App() })',
  'G.create(Order, order); G.create<Order>({ ...order, place: new Place() }); G.create<Order>({} as Partial<Order>)',
  'const make = <T>(type: Class<T>, given?: Overrides<T>): T[] => [G.create(type, given), G.create<T>(type, given)]',
  'const make = <T>(type: TypeToken<T>, rules: Overrides<T>) => defineFactory(type, { rules }).create(rules)',
  'const make = <T>(type: Class<T>, change: (made: T) => void): T[] => G.createMany(type, 2, change, change)',
  'const fill = <T extends object>(type: Class<T>, given: Overrides<T>): T => G.populate(type, {}, given)',
  'const rule = <T>(type: Class<T>, made: T) => [typeRule(type, exact(made)), typeRule<T>(type, () => exact(made))]',
  `interface Box<T> { value: T; all: T[]; get(id: number): T }
   const make = <T>(value: T, box: Box<T>) => [
     G.create<Box<T>>({ value: exact(value), all: [exact(value)], get: () => () => value }),
     G.create<Box<T>>({ value: ({ index }) => (index.toFixed(), exact(value)) }),
     G.create<{ box: Box<T>; boxes: Box<T>[] }>({ box, boxes: [box] }),
     G.create<{ box: Box<T> }>({ box: () => box }),
   ]`,
  'const make = <T extends Line>(type: Class<T>) => G.create(type, (made) => void made.count)',
  'const { create } = G; expectTypeOf(create(Order)).toEqualTypeOf<Order>(); create<Order>({ total: 1 })',
  'const make: (type: Class<Order>) => Order = G.create, many: (type: Class<Order>, count: 2) => Order[] = g.createMany',
  'const make = (...args: Parameters<typeof G.createPlain<Order>>) => G.createPlain<Order>(...args); make(Order)',
  'const make = (...args: Parameters<typeof G.createMany>) => G.createMany(...args); make(Order, 2)',
  'const fill = (...args: Parameters<typeof G.populate<Order>>) => G.populate<Order>(...args); fill(Order, {})',
  'const define = (...args: Parameters<typeof defineFactory<Order>>) => defineFactory<Order>(...args); define(Order)',
  'const define = (...args: Parameters<typeof defineFactory>) => defineFactory(...args); define(Order, {})',
  'const rule = (...args: Parameters<typeof typeRule>) => typeRule(...args); rule(Order, {})',
  'const first = (type: Parameters<typeof defineFactory<Order>>[0]): Class<Order> | TypeToken<Order> => type',
  'const made: ReturnType<typeof defineFactory<Order>> = defineFactory<Order>(); G.create.bind(G)(Order)',
  'G.create.call(G, Order); jest.spyOn(G, "create").mockImplementation((type) => type)',
  'const apply = <A, R>(make: (a: A) => R, a: A): R => make(a); apply(G.createPlain<Order>, Order).total.toFixed()',
  'expectTypeOf(G.create<Order, unknown>(Order, { total: 1 })).toEqualTypeOf<Order>()',
  `expectTypeOf(defineFactory<Order, 'a'>(Order, { traits: { a: {} } })).toEqualTypeOf<Factory<Order, 'a'>>()`,
  `expectTypeOf(defineFactory<Order, 'a'>({ traits: { a: {} } })).toEqualTypeOf<Factory<Order, 'a'>>()`,
  'expectTypeOf(defineFactory(Order)).toEqualTypeOf<Factory<Order>>()',
  'expectTypeOf(defineFactory<Order>(Order)).toEqualTypeOf<Factory<Order, string>>()',
  'expectTypeOf(G.create(String)).toEqualTypeOf<string>(); expectTypeOf(G.create<string>()).toEqualTypeOf<string>()',
  'expectTypeOf(G.create<Order>(null as any)).toEqualTypeOf<Order>(); G.create<any>({ a: 1 }); G.create<unknown>()',
  'G.create<Order>((made) => made.total.toFixed(), (made, index) => made.total + index, { maxDepth: 1 })',
  'G.populate(order, (made) => made.total.toFixed()); G.populate(Order, {}, (made) => made.total.toFixed())',
  'typeRule(Order, ({ value }) => ({ total: value.total })); typeRule(Number, ({ value }) => value + 1)',
  'typeRule(Order, class extends Order {}); typeRule(Order, orders); typeRule(Service, service)',
  'typeRule(typeOf<Service["find"]>(), ({ value }) => (id) => value(id + 1))',
  'G.create<Order>(...([] as []), { total: 1 }); defineFactory<Order>(...([] as []), { rules: {} })',
  'G.create<{ list: readonly string[]; rest: [string, ...number[]] }>({ list: ["a"] as const, rest: ["a", () => 1] })',
  'G.create<{ byName: Record<string, Line>; pet: Pet }>({ byName: { a: { count: 1 } }, pet: { kind: "cat" } })',
];

/** The compiler settles the result of such a rule under the first form that it tries. */
const LITERAL_RULES = FORMS.map((form) => form.replace('$', `{ state: () => 'new' }`));

const COMPILING = [...LITERAL_RULES, ...JSON_TYPES, ...OWN_FUNCTIONS, ...RELEASED];

/** A model of 30 types that all lead to each other, each with `width` properties. Its two calls pay the one-off costs. */
function largeModel(width: number): string {
  const names = Array.from({ length: 30 }, (_, index) => `Model${index}`);
  const types = names.map((name, index) => {
    const properties = Array.from({ length: width }, (_, at) => {
      const other = names[(index + at) % names.length]!;
      const kinds = [
        'string',
        'number | null',
        `'a' | 'b${at}'`,
        other,
        `${other}[]`,
        `${other} | string | null`,
      ];
      return `p${at}: ${kinds[at % kinds.length]!};`;
    });
    return `interface ${name} { kind: '${name}'; ${properties.join(' ')} }`;
  });
  return `import { EntityGenerator as G } from '../../src';
    type DeepPartial<T> = T extends object ? { [Name in keyof T]?: DeepPartial<T[Name]> } : T;
    declare function plain<T>(overrides?: DeepPartial<T>): T;
    G.create<{ a: { b: 1 }[] }>({ a: [{}] });
    plain<{ a: { b: 1 }[] }>({ a: [{}] });
    declare const made: Model3;
    type AnyModel = ${names.join(' | ')};
    ${types.join('\n')}`;
}

const NESTED = `<Model0>({ p0: 'a', p3: { p1: 1, p9: { p2: 'a' } }, p4: [{ p0: 'b' }], p5: { p1: null } })`;
const LARGE_CALLS: [string, string][] = [
  ['a member of a large union', `<AnyModel>({ kind: 'Model0', p0: 'a', p1: null })`],
  ['an existing entity', '<Model0>({ p3: made })'],
  ['a spread entity', `<Model3>({ ...made, p0: 'a' })`],
];

describe.each(
  [typescript6, typescript5 as unknown as typeof typescript6].map((ts) => [ts.version, ts] as const),
)('TypeScript %s', (_, ts) => {
  const editor = new Editor(ts);
  let offers: Map<string, string[]>;
  let complaints: Map<string, Complaint[]>;

  beforeAll(() => {
    offers = editor.completions(
      HEAD,
      OFFERS.map(([code]) => code),
    );
    complaints = editor.complaints(HEAD, [...MISTAKES.map(([code]) => code), ...REFUSED, ...COMPILING]);
  }, 120_000);

  test.each(OFFERS)('%s offers just the properties', (code, names) => {
    expect(offers.get(code)).toEqual(names);
  });

  test.each(MISTAKES)('%s is underlined at the mistake', (code, [places, reason]) => {
    expect(complaints.get(code)!.map(({ at }) => at)).toEqual(places);
    expect(complaints.get(code)![0]!.message).toContain(reason);
  });

  test.each(REFUSED)('%s is refused', (code) => {
    expect(complaints.get(code)).not.toEqual([]);
  });

  const models = new Map<number, Work>();

  /** The work that the call adds to that of the model. */
  const workOf = (width: number, callee: string, call: string): Work => {
    const model = largeModel(width);
    const before = models.get(width) ?? editor.work(model);
    models.set(width, before);
    const after = editor.work(`${model}\n${callee}${call};`);
    return {
      instantiations: after.instantiations - before.instantiations,
      types: after.types - before.types,
    };
  };

  test.each(LARGE_CALLS)(
    '%s costs at most 1.5 times a plain DeepPartial',
    (_, call) => {
      const [ours, plain] = [workOf(100, 'G.create', call), workOf(100, 'plain', call)];
      expect(ours.instantiations).toBeLessThanOrEqual(1.5 * plain.instantiations);
      expect(ours.types).toBeLessThanOrEqual(1.5 * plain.types);
    },
    60_000,
  );

  // These miss the 1.5 of the others: each property that is written may also be a rule, an exact value or a factory.
  test('nested literals cost at most 3 times a plain DeepPartial', () => {
    const [ours, plain] = [workOf(100, 'G.create', NESTED), workOf(100, 'plain', NESTED)];
    expect(ours.instantiations).toBeLessThanOrEqual(3 * plain.instantiations);
    expect(ours.types).toBeLessThanOrEqual(2 * plain.types);
  }, 60_000);

  test('nested literals take no more instantiations in a wider type', () => {
    const [wide, narrow] = [workOf(100, 'G.create', NESTED), workOf(12, 'G.create', NESTED)];
    expect(wide.instantiations).toBe(narrow.instantiations);
  }, 60_000);

  test('the declarations compile', () => {
    expect(complaints.get(HEAD)).toEqual([]);
  });

  test.each(COMPILING)('%s compiles', (code) => {
    expect(complaints.get(code)).toEqual([]);
  });
});
