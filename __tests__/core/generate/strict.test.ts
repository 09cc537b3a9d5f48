import { mock } from 'node:test';
import { Type } from 'class-transformer';
import { IsDateString, IsEmpty, IsOptional, IsString, ValidateNested } from 'class-validator';
import { Column, DeleteDateColumn, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import {
  defineFactory,
  EntityGenerator,
  exact,
  Field,
  Generate,
  Key,
  orNull,
  References,
  typeRule,
} from '../../../src';
import { errorOf, expectValid } from '../../support/entities';
import { MODES } from '../../support/modes';
import { describeTypes } from '../../transform/support/project';

const strict = { strict: true };
const { create, createMany, createPlain, explain } = EntityGenerator;

const TYPES = {
  deep: '{ a: { b: { c: { d: string; e?: string; f: number | null; g: string[]; h: string | undefined; i: [Leaf, Leaf | null] }; j?: Leaf; k: Leaf | null } } }',
  filter: 'Filter',
  wrapped: 'Wrapper',
  ring: 'Ring',
  repository: 'Repository',
  abstract: 'Store',
  concrete: 'Counter',
  builder: 'Builder',
  client: 'Client',
  builtIns:
    '{ url: URL; pattern: RegExp; error: TypeError; bytes: ArrayBuffer; floats: Float32Array; later: Promise<Leaf>; mark: symbol; coded: Error & { code: number } }',
  iterators:
    '{ sync: IterableIterator<number>; async: AsyncIterable<string>; own: { [Symbol.iterator](): Iterator<number> } }',
  anything: '{ a: unknown; b: any; c: unknown[]; d: Record<string, unknown>; e: Promise<unknown> }',
  impossible: '{ a: never }',
  lookup: '{ find(): { a: never } }',
  choice: "{ kind: 'a'; a: never } | { kind: 'b'; a?: never }",
  growing: 'Nest<string>',
  props: '{ onClick: () => void; onLoad?: () => void; handlers: (() => number)[]; label: string }',
  cased:
    '{ up: Uppercase<string>; lowName: Lowercase<string>; cap: Capitalize<string>; Un: Uncapitalize<string>; id: `ID-${Uppercase<string>}` }',
  iterable: '{ first: number; items: Iterable<Leaf>; last: number; either: Iterable<Leaf> | string }',
  expression: 'Expression',
  view: '{ children: View }',
  syntax: 'Syntax',
  narrowed:
    "{ pet: ({ kind: 'cat'; lives: number } | { kind: 'dog'; tricks: number }) & ({ kind: 'dog' } | { kind: 'fish' }) }",
  lists: '{ a: string }[] & { b: number }[]',
  bag: '{ [key: string]: unknown; get(key: string): Leaf }',
  frozen:
    "Frozen<{ at: Date; url: URL }> & { ranks: Readonly<Map<string, Leaf>>; part: Pick<Date, 'getTime'> }",
  loose: '{ run: Function; call: CallableFunction; type: typeof Error }',
  shadowing: '{ valueOf(): number; constructor: string }',
  symbols: 'Record<symbol, number>',
  far: '{ a: { b: { c: { format?: Intl.Collator & { id: number } } } } }',
  site: '{ homepage: URL }',
  sdk: '{ wide: Wide; last: number }',
};
const parts = Array.from({ length: 250 }, (_, index) => index);
const descriptorOf = describeTypes(
  `import type { Wide } from 'sdk';
   interface Leaf { n: number }
   type Filter = { op: 'not'; inner: Filter } | { op: 'both'; pair: [Filter, Filter] } | { op: 'is'; text: string };
   interface Wrapper { held: { wrapper: Wrapper } | { end: { at: Leaf } } }
   interface Ring { next: { ring: Ring } }
   interface Repository { find(id: number): Leaf | null; all(): Promise<Leaf[]>; save(leaf: Leaf): void; first<T extends Leaf>(): T; fail(): never }
   abstract class Store { label!: string; protected abstract size(): number; abstract load(): Promise<Leaf>; twice() { return 2 * this.size(); } }
   class Counter { start!: number; next() { return this.start + 1; } }
   interface Builder extends PromiseLike<Leaf[]> { where(name: string): this }
   interface Client { (url: string): Leaf; timeout: number }
   type Expression = ['add', Expression, Expression] | ['minus', Expression] | number;
   type View = string | Iterable<View> | Promise<View> | AsyncIterable<View>;
   type Syntax = Leaf | ${parts
     .slice(0, 30)
     .map((each) => `{ op: ${each}; a: Syntax; b: Syntax; c: Syntax }`)
     .join(' | ')};
   type Frozen<T> = T extends Function ? T : T extends object ? { readonly [Key in keyof T]: Frozen<T[Key]> } : T;
   interface Nest<T> { value: T; next: Nest<T[]> }`,
  Object.values(TYPES),
  {
    'node_modules/sdk/index.d.ts': `export interface Wide { ${parts.map((each) => `p${each}: P${each}`).join('; ')} }
      ${parts.map((each) => `interface P${each} { n: number }`).join('\n')}`,
  },
);
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the types are only text here
const typeOf = (name: keyof typeof TYPES) => descriptorOf(TYPES[name]) as unknown as new () => any;

describe('past the depth', () => {
  test('a required member is as small as it can be, and an optional one is left out', () => {
    expect(create(typeOf('deep'), {}, strict).a.b).toStrictEqual({
      c: { d: 'd', f: null, g: [], h: undefined, i: [{ n: 1 }, null] },
      k: null,
    });
    expect(create(typeOf('deep')).a.b).toStrictEqual({ c: null, j: null, k: null });
  });

  test('an override still reaches what is left out', () => {
    const { b } = create(typeOf('deep'), { a: { b: { j: {}, c: { e: 'given', g: ['x'] } } } }, strict).a;
    expect(b).toMatchObject({ j: { n: expect.any(Number) }, c: { d: 'd', e: 'given', g: ['x'] } });
  });

  test.each(MODES)('a recursive union ends in a member that ends it, for %s values', (_, options) => {
    type Filter = { op: string; inner: Filter; pair: Filter[]; text: string };
    const ends = ({ op, inner, pair, text }: Filter): boolean =>
      op === 'not' ? ends(inner) : op === 'both' ? pair.every(ends) : typeof text === 'string';
    expect(createMany(typeOf('filter'), 40, {}, { ...options, ...strict }).every(ends)).toBe(true);
  });

  test.each(MODES)('so does a union of tuples that hold it, for %s values', (_, options) => {
    const ends = (value: unknown): boolean =>
      Array.isArray(value) ? value.slice(1).every(ends) : typeof value === 'number';
    expect(createMany(typeOf('expression'), 40, {}, { ...options, ...strict }).every(ends)).toBe(true);
  });

  test.each(MODES)(
    'so does a union that holds itself through promises, for %s values',
    async (_, options) => {
      const ends = async (view: unknown): Promise<boolean> => {
        const value = await view;
        if (typeof value === 'string') return true;
        for await (const item of value as AsyncIterable<unknown>) if (!(await ends(item))) return false;
        return true;
      };
      const views = createMany(typeOf('view'), 20, {}, { ...options, ...strict });
      expect(await ends(views.map(({ children }) => children))).toBe(true);
    },
  );

  test('a union is as large as its largest member, except to a list of cases', () => {
    type Syntax = { n?: number; a: Syntax; b: Syntax; c: Syntax };
    const ends = ({ n, a, b, c }: Syntax): boolean => n !== undefined || [a, b, c].every(ends);
    const options = { ...strict, values: 'random', seed: 1 } as const;
    expect(createMany(typeOf('syntax'), 20, {}, options).every(ends)).toBe(true);
    expect(errorOf(() => EntityGenerator.boundaries(typeOf('syntax'), options)).code).toBe('LIMIT_EXCEEDED');
  });

  test('a cycle closes on an ancestor only if nothing ends it', () => {
    expect(JSON.stringify(create(typeOf('wrapped'), {}, strict))).toContain('"end":{"at":{"n":1}}');
    const { ring } = create(typeOf('ring'), {}, strict).next;
    expect(ring.next.ring).toBe(ring);
  });

  test('nullProbability puts null and undefined only where they are allowed', () => {
    const options = { ...strict, values: 'random', seed: 1, nullProbability: 1, maxDepth: 4 } as const;
    expect(create(typeOf('deep'), {}, options).a.b).toStrictEqual({
      c: {
        d: expect.any(String),
        f: null,
        g: [expect.any(String)],
        h: undefined,
        i: [{ n: expect.any(Number) }, null],
      },
      k: null,
    });
  });
});

describe('stubs', () => {
  test('return a new value of their type at each call', async () => {
    const repository = create(typeOf('repository'), {}, strict);
    expect([
      repository.find(7),
      repository.find(7),
      await repository.all(),
      repository.save(),
      repository.first(),
    ]).toEqual([{ n: 1 }, { n: 2 }, [{ n: 3 }], undefined, { n: 4 }]);
    expect(errorOf(repository.fail).message).toContain('Cannot generate fail(): its type is never');
  });

  test('can be spied on', () => {
    const repository = create(typeOf('repository'), {}, strict);
    const spy = jest.spyOn(repository, 'find');
    expect([repository.find(7), spy.mock.calls]).toEqual([{ n: 1 }, [[7]]]);
  });

  test('follow the seed, and differ from entity to entity', () => {
    const results = () =>
      createMany(typeOf('repository'), 2, {}, { ...strict, values: 'random', seed: 1 }).flatMap(
        ({ find }) => [find().n, find().n],
      );
    expect(results()).toEqual(results());
    expect(new Set(results()).size).toBe(4);
  });

  test('stand for abstract methods, and real ones stay', async () => {
    const store = create(typeOf('abstract'), {}, strict);
    expect([store.constructor.name, store.label, store.twice(), await store.load()]).toEqual([
      'Store',
      'label',
      2,
      { n: 2 },
    ]);
    expect(create(typeOf('concrete'), {}, strict).next()).toBe(2);
  });

  test('chain where they return this, and a thenable can be awaited', async () => {
    const builder = create(typeOf('builder'), {}, strict);
    expect(builder.where('a')).toBe(builder);
    expect(await builder.where('a')).toEqual([{ n: 1 }]);
  });

  test('stand for Function and for a built-in constructor', () => {
    const { run, call, type } = create(typeOf('loose'), {}, strict);
    expect([run(), call(), new type()]).toEqual([undefined, undefined, expect.any(Error)]);
  });

  test('stand beside an index signature', () => {
    const bag = create(typeOf('bag'), { extra: 7 }, strict);
    expect([bag.get('a'), bag.extra]).toEqual([{ n: 1 }, 7]);
  });

  test('replace what every object inherits', () => {
    const made = create(typeOf('shadowing'), {}, strict);
    expect([made.valueOf(), made.constructor]).toEqual([1, 'constructor']);
  });

  test('are called functions by explain', () => {
    expect(explain(typeOf('repository'), strict)).toContain('find\n  type:  function, from the transform');
  });

  test('have the members that their type adds', () => {
    const client = create(typeOf('client'), undefined, strict);
    expect([client.timeout, client('/')]).toEqual([1, { n: 2 }]);
  });
});

describe('built-in types', () => {
  test.each(MODES)('get real %s values', async (_, options) => {
    const made = create(typeOf('builtIns'), {}, { ...options, ...strict });
    expect(made).toEqual({
      url: expect.any(URL),
      pattern: expect.any(RegExp),
      error: expect.any(TypeError),
      bytes: expect.any(ArrayBuffer),
      floats: expect.any(Float32Array),
      later: expect.any(Promise),
      mark: expect.any(Symbol),
      coded: expect.any(Error),
    });
    expect([await made.later, made.coded.code]).toEqual([{ n: expect.any(Number) }, expect.any(Number)]);
  });

  test('are real behind a mapped type that keeps all their members', () => {
    const { at, url, ranks, part } = create(typeOf('frozen'), {}, strict);
    expect([at, url, ranks]).toEqual([expect.any(Date), expect.any(URL), new Map([['ranks', { n: 1 }]])]);
    expect(Object.keys(part)).toEqual(['getTime']);
  });

  test('include a symbol as the key of a record', () => {
    expect(Reflect.ownKeys(create(typeOf('symbols'), undefined, strict))).toEqual([expect.any(Symbol)]);
  });

  test('may be left out past the depth, with the members that their type adds', () => {
    const options = { ...strict, maxDepth: 4 };
    expect(create(typeOf('far'), {}, options).a.b.c.format).toBeUndefined();
  });

  test('a realistic URL is not put inside another', () => {
    const { homepage } = create(typeOf('site'), {}, { ...strict, values: 'realistic', seed: 1 });
    expect(homepage.href.match(/http/g)).toHaveLength(1);
  });

  test('can be iterated', async () => {
    const made = create(typeOf('iterators'), {}, strict);
    expect([[...made.sync], (await made.async.next()).value, [...made.own]]).toEqual([[1], 'async', [2]]);
  });

  test('unknown and any are no error', async () => {
    const made = create(typeOf('anything'), {}, { ...strict, onUnsupported: 'throw' });
    expect({ ...made, e: await made.e }).toEqual({ a: null, b: null, c: [], d: {}, e: null });
  });

  test('a type rule comes first, with or without strict', () => {
    const url = new URL('https://example.org');
    for (const options of [{}, strict])
      expect(create(typeOf('builtIns'), {}, { ...options, typeRules: [typeRule(URL, url)] }).url).toBe(url);
  });
});

describe('an intersection', () => {
  test.each(MODES)('of unions gives only members that can exist, for %s values', (_, options) => {
    for (const { pet } of createMany(typeOf('narrowed'), 20, {}, { ...options, ...strict }))
      expect(pet).toEqual({ kind: 'dog', tricks: expect.any(Number) });
  });

  test('of lists has items that fit both', () => {
    expect(create(typeOf('lists'), undefined, strict)).toEqual([{ a: 'a', b: 1 }]);
  });
});

describe('what cannot fit', () => {
  test('is an error, unless another member of a union does', () => {
    expect(errorOf(() => create(typeOf('impossible'), {}, strict)).message).toContain(
      '.a: it must have a value, but its type is never',
    );
    expect(create(typeOf('choice'), {}, strict)).toStrictEqual({ kind: 'b' });
  });

  test('the advice fits a type that is no class, and a stub', () => {
    expect(errorOf(() => create(typeOf('impossible'), {}, strict)).message).toContain(
      'supply a value in the overrides: { a: ... }.',
    );
    expect(errorOf(create(typeOf('lookup'), {}, strict).find).message).toContain(
      'override find() with a function of your own.',
    );
  });

  test('a limit of the transform is an error, which explain shows', () => {
    const options = { maxDepth: 9, maxRecursion: 9 };
    expect(errorOf(() => create(typeOf('growing'), {}, { ...options, ...strict })).code).toBe(
      'LIMIT_EXCEEDED',
    );
    expect(explain(typeOf('growing'), options)).toContain(
      'null, because its generic type expands without end',
    );
  });

  test('a constraint against the type is an error, except in a request body', () => {
    class Task {
      @IsDateString() due!: Date;
    }
    expect(errorOf(() => create(Task, {}, strict)).message).toContain(
      'it is declared as Date, but @IsDateString() asks for string',
    );
    expect(createPlain(Task, {}, strict).due).toEqual(expect.any(String));
    expect(create(Task, { due: new Date(0) }, strict).due).toEqual(new Date(0));
  });

  test('a nested class with no constraints is made for a request body', () => {
    class Filter {
      @Field() text!: string;
    }
    class Search {
      @ValidateNested() @Type(() => Filter) filter!: Filter;
    }
    expect(createPlain(Search, {}, strict)).toEqual({ filter: { text: 'text' } });
    expect(errorOf(() => create(Search, {}, strict)).message).toContain('@Allow()');

    const under = (validatorOptions: object) => createPlain(Search, {}, { ...strict, validatorOptions });
    expect(under({ forbidUnknownValues: false })).toEqual({ filter: { text: 'text' } });
    expect(errorOf(() => under({})).message).toContain('@Allow()');
  });
});

describe('a function given for a function-typed member', () => {
  const [plain, made] = [() => 5, () => 6];

  test('is the value under strict, in any layer and in a list', () => {
    const props = defineFactory(typeOf('props'), { ...strict, rules: { onClick: made } });
    expect(props.create().onClick).toBe(made);
    expect(props.create({ onClick: plain, onLoad: plain, handlers: [plain], label: () => 'ruled' })).toEqual({
      onClick: plain,
      onLoad: plain,
      handlers: [plain],
      label: 'ruled',
    });
    expect(create(typeOf('repository'), { find: plain }, strict).find).toBe(plain);
    expect(create(typeOf('concrete'), { next: plain }, strict).next).toBe(plain);
  });

  test('stays a rule where it can be nothing else', () => {
    class Button {
      @Generate(() => made) @Field() onClick!: () => number;
    }
    expect(create(Button, {}, strict).onClick).toBe(made);
    expect(create(typeOf('props'), { onClick: orNull(() => made, 0) }, strict).onClick).toBe(made);
  });

  test('is otherwise a rule, and an error if it gives no function', () => {
    expect(create(typeOf('props'), { onClick: () => made }).onClick).toBe(made);
    expect(create(typeOf('repository'), { find: exact(plain) }).find).toBe(plain);
    expect(errorOf(() => create(typeOf('repository'), { find: plain })).message).toContain('Give exact(fn)');
  });

  test.each([
    ['Jest and Vitest', jest.fn()],
    ['node:test', mock.fn()],
    ['sinon', Object.assign(() => 1, { isSinonProxy: true })],
  ])('is kept if it is a mock of %s', (_, given) => {
    expect(create(typeOf('props'), { onClick: given }).onClick).toBe(given);
    expect(create(typeOf('repository'), { find: given }).find).toBe(given);
    expect(create(typeOf('loose'), { run: given }).run).toBe(given);
    expect(
      defineFactory(typeOf('props'), { rules: { onClick: () => made } }).create({ onClick: given }).onClick,
    ).toBe(given);
  });

  test('a mock for any other member is a rule', () => {
    expect(create(typeOf('props'), { label: jest.fn(() => 'ruled') }, strict).label).toBe('ruled');
  });
});

describe('with or without strict', () => {
  test('cased strings are read', () => {
    expect(create(typeOf('cased'))).toEqual({
      up: 'UP',
      lowName: 'lowname',
      cap: 'Cap',
      Un: 'un',
      id: expect.stringMatching(/^ID-[^a-z]+$/),
    });
    for (const [, options] of MODES)
      for (const { up, lowName } of createMany(typeOf('cased'), 20, {}, options))
        expect([up, lowName]).toEqual([up.toUpperCase(), lowName.toLowerCase()]);
  });

  test('an Iterable has an item, and moves no other number', () => {
    expect(create(typeOf('iterable'))).toEqual({ first: 1, items: [{ n: 3 }], last: 2, either: 'either' });
    expect(create(typeOf('iterable'), {}, strict)).toMatchObject({ first: 1, items: [{ n: 2 }], last: 3 });
  });

  test("all of a package's types are made, and those past the 200th take their numbers last", () => {
    const [first, second] = createMany(typeOf('sdk'), 2);
    expect([first.wide.p198.n, first.last, first.wide.p199.n, first.wide.p249.n]).toEqual([
      199, 200, 201, 251,
    ]);
    expect(second.wide.p0.n).toBe(201);
    expect(create(typeOf('sdk'), {}, strict).last).toBe(251);
  });
});

describe('classes', () => {
  class Page {
    @References(() => Book) bookId!: number;
    @References(() => Book) sourceId!: number;
  }
  class Book {
    @Field(() => [Page]) pages!: Page[];
    @Key() id!: number;
  }

  test.each(MODES)("a child's reference gets its holder's key, for %s values", (_, options) => {
    for (const overrides of [{}, { id: 77 }, { id: () => 78 }]) {
      const book = create(Book, overrides, { ...options, ...strict, collectionSize: 2 });
      expect(book.pages.map(({ bookId }) => bookId)).toEqual([book.id, book.id]);
      expect(book.pages[0]!.sourceId).not.toBe(book.id);
    }
    expect(create(Book, { pages: [{ bookId: () => 9 }] }, strict).pages[0]!.bookId).toBe(9);
  });

  test('a list behind a getter is filled in place, unless the getter makes a copy', () => {
    class Team {
      readonly #names: string[] = [];
      readonly #ranks = new Set<number>();
      @Field(() => [String]) get names(): string[] {
        return this.#names;
      }
      @Field(() => ({ set: Number })) get ranks(): Set<number> {
        return this.#ranks;
      }
      @Field(() => [String]) get shouted(): string[] {
        return this.#names.map((name) => name.toUpperCase());
      }
    }
    const { names, ranks, shouted } = create(Team, {}, strict);
    expect([names, ranks, shouted]).toEqual([['names'], new Set([1]), ['NAMES']]);
    expect(create(Team, { names: ['a', 'b'] }, strict).names).toEqual(['a', 'b']);
    expect(create(Team).names).toEqual([]);
  });

  test('without the transform, a property is required unless a decorator says otherwise', () => {
    class Tag {
      @IsString() name!: string;
    }
    class Post {
      @Field() tag!: Tag;
      @IsOptional() @Field() spare?: Tag;
      @Field(() => Tag, { nullable: true }) former!: Tag | null;
    }
    const post = expectValid(create(Post, {}, { ...strict, maxDepth: 1 }));
    expect(post).toEqual({ tag: { name: 'name' }, spare: undefined, former: null });
  });

  test('a constraint that wants no value shows that the property is optional', () => {
    class NewUser {
      @IsEmpty() id?: number;
    }
    expect(create(NewUser, {}, strict).id).toBeUndefined();
  });

  test('a required cycle closes under a type rule too', () => {
    class Link {
      @Field() label!: string;
      @Field(() => Link) next!: Link;
    }
    const { next } = create(
      Link,
      {},
      { ...strict, maxDepth: 2, typeRules: [typeRule(Link, { label: 'ruled' })] },
    );
    expect([next.label, next.next]).toEqual(['ruled', next]);
  });

  test("a mapping's nullable relations and delete date stay null", () => {
    @Entity()
    class Folder {
      @PrimaryGeneratedColumn() id!: number;
      @Column() name!: string;
      @DeleteDateColumn() deletedAt!: Date;
      @ManyToOne(() => Folder) parent!: Folder;
    }
    expect(create(Folder, {}, { ...strict, maxDepth: 1 })).toEqual({
      id: 1,
      name: 'name',
      deletedAt: null,
      parent: null,
    });
  });
});

test.each(['before', 'after'])('entity-generator/strict turns it on, loaded %s the library', (when) => {
  const key = Symbol.for('entity-generator.strict');
  const kept: unknown = Reflect.get(globalThis, key);
  Reflect.deleteProperty(globalThis, key);
  jest.isolateModules(() => {
    if (when === 'before') jest.requireActual('../../../src/entries/strict');
    const library = jest.requireActual<typeof import('../../../src')>('../../../src');
    jest.requireActual('../../../src/entries/strict');
    expect(library.EntityGenerator.create(typeOf('deep')).a.b.c.d).toBe('d');
    expect(library.EntityGenerator.create(typeOf('deep'), {}, { strict: false }).a.b.c).toBeNull();
  });
  Reflect.set(globalThis, key, kept);
});
