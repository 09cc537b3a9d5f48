import { Type } from 'class-transformer';
import { IsEmail, Min, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { Field, Key, References, Required, Unique } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';
import { compile, TARGETS } from '../../support/compile';
import { errorOf } from '../../support/entities';

const tableOf = <T extends object>(type: new (...args: never[]) => T) =>
  FakeDatabase.create({ rows: type }).tables.rows;

describe('a stored row is what was written', () => {
  test.each([
    ['a symbol key', Symbol('mark'), true],
    ['a hidden key', 'mark', false],
  ])('with %s of its own, among flat rows and after a restore', (_, key, enumerable) => {
    class Note {
      @Key() id: number = 0;
      at: Date = new Date(5);
    }
    const db = FakeDatabase.create({ notes: Note });
    const { notes } = db.tables;
    notes.add({}).at.setTime(6);
    expect(notes.get(1)!.at).toEqual(new Date(5));

    notes.add(Object.defineProperty(new Note(), key, { value: 7, enumerable }));
    const snapshot = db.snapshot();
    notes.clear();
    notes.add({});
    db.restore(snapshot);
    expect(Object.getOwnPropertyDescriptor(notes.get(2), key)).toMatchObject({ value: 7, enumerable });
  });

  const STORES = { field: 'held', underscored: '_held', private: '#held' };
  const CHANGES = { none: 'value', idempotent: 'value.trim()', compounding: "'<' + value" };
  const anyClass = fc.record({
    store: fc.constantFrom(...Object.values(STORES)),
    onSet: fc.constantFrom(...Object.values(CHANGES)),
    onGet: fc.constantFrom('', " + '!'"),
    way: fc.constantFrom('setter', 'constructor', 'both', 'method'),
    extra: fc.constantFrom('', 'serial = ++made;', 'describe = () => this.text;', 'log: string[] = shared;'),
    target: fc.constantFrom(...Object.values(TARGETS)),
  });

  test('whatever its accessors, constructor and #private state do, or else the class is refused by name', () => {
    let kept = 0;
    const check = fc.property(anyClass, fc.string(), ({ store, onSet, onGet, way, extra, target }, text) => {
      const assign = `this.${store} = ${onSet};`;
      const { Subject, shared } = compile(
        `let made = 0;
         export const shared = ['shared'];
         export class Subject {
           @Key() id: number = 0;
           ${store}: string = '';
           ${extra}
           ${/constructor|both/.test(way) ? `constructor(text: string = '') { const value = text; ${assign} }` : ''}
           @Field() get text(): string { return this.${store}${onGet}; }
           ${/setter|both/.test(way) ? `set text(value: string) { ${assign} }` : ''}
           ${way === 'method' ? `rename(value: string) { ${assign} }` : ''}
         }`,
        target,
      );
      const original = new Subject(text);
      if (way === 'setter') original.text = text;
      if (way === 'method') original.rename(text);
      const view = (row: typeof original) => [row.text, row.serial, row.describe?.(), row.log?.join()];
      const written = view(original);
      const rows = tableOf<typeof original>(Subject);
      try {
        rows.add(original);
      } catch (error) {
        expect(error).toMatchObject({ code: 'UNSUPPORTED_TYPE', path: 'Subject' });
        expect([store, way, rows.count()]).toEqual(['#held', 'method', 0]);
        return;
      }
      kept++;
      for (const held of [original, rows.get(1)]) {
        if (/setter|both/.test(way)) held.text = 'changed';
        held.rename?.('changed');
        held.log?.push('changed');
      }
      shared.push('changed');
      rows.updateWhere({ id: 1 }, { id: 2 });
      for (const read of [rows.get(2), [...rows][0], rows.find(() => true)])
        expect(view(read)).toEqual(written);
    });
    fc.assert(check, { seed: 1, numRuns: 150 });
    expect(kept).toBeGreaterThan(120);
  });

  test('a setter runs once for an update', () => {
    class Guest {
      @Key() id!: number;
      #name = '';
      @Field() get name(): string {
        return this.#name;
      }
      set name(name: string) {
        this.#name = `Dr ${name}`;
      }
    }
    const guests = tableOf(Guest);
    expect(guests.add({ name: 'No' }).name).toBe('Dr No');
    guests.updateWhere({ id: 1 }, { name: 'Who' });
    expect(guests.get(1)!.name).toBe('Dr Who');
    guests.updateWhere({ id: 1 }, (guest) => (guest.name = 'Oz'));
    expect(guests.get(1)!.name).toBe('Dr Oz');
  });

  class Box {
    @Key() id!: number;
    @Field() data!: unknown;
  }
  const symbol = Symbol('mark');
  class Stack extends Array<number> {
    label = 'stack';
  }

  test.each<[string, () => object, (value: never) => unknown]>([
    ['a URL', () => new URL('https://example.com/a'), (url: URL) => (url.pathname = '/b')],
    ['an Error', () => new RangeError('far'), (error: Error) => (error.message = 'near')],
    ['a typed array', () => Float64Array.of(1.5), (numbers: Float64Array) => numbers.fill(0)],
    ['an ArrayBuffer', () => Uint8Array.of(1).buffer, (bytes: ArrayBuffer) => new Uint8Array(bytes).fill(0)],
    ['a subclass of Array', () => Stack.from([1]), (stack: Stack) => ((stack.label = ''), stack.pop())],
    ['a symbol key', () => ({ [symbol]: [1] }), (value: { [symbol]: number[] }) => value[symbol].pop()],
  ])('%s is copied whole', (_, make, change) => {
    const [boxes, data] = [tableOf(Box), make()];
    boxes.add({ data });
    change(data as never);
    change(boxes.get(1)!.data as never);
    expect(boxes.get(1)!.data).toStrictEqual(make());
  });

  test('a chain of any length is stored', () => {
    let data = { next: null as unknown };
    for (let length = 1; length < 30_000; length++) data = { next: data };
    let length = 0;
    for (let link = tableOf(Box).add({ data }).data; link; link = (link as typeof data).next) length++;
    expect(length).toBe(30_000);
  });
});

class Pet {
  @Key() id!: number;
  @Field() name!: string;
  @Field() age!: number;
}
const twoPets = () => {
  const pets = tableOf(Pet);
  pets.addRange([
    { name: 'Rex', age: 1 },
    { name: 'Tom', age: 2 },
  ]);
  return pets;
};

test.each([{ owner: undefined }, { owner: null }, { nmae: 'Rex' }])(
  'the filter %p removes nothing',
  (filter) => {
    const pets = twoPets();
    expect(() => pets.removeWhere(filter as never)).toThrow(Object.keys(filter)[0]);
    expect(() => pets.updateWhere(filter as never, { age: 9 })).toThrow(Object.keys(filter)[0]);
    expect([...pets]).toEqual([...twoPets()]);
  },
);

describe("an update's callback", () => {
  test.each<[string, (pet: Pet) => unknown]>([
    ['a spread', (pet) => ({ ...pet, age: 7 })],
    ['new values', () => ({ age: 7 })],
    ['a new instance', (pet) => Object.assign(new Pet(), pet, { age: 7 })],
    ['the changed row', (pet) => Object.assign(pet, { age: 7 })],
  ])('may return %s', (_, change) => {
    const pets = twoPets();
    pets.updateWhere({ id: 1 }, change);
    expect(pets.get(1)).toStrictEqual(Object.assign(new Pet(), { id: 1, name: 'Rex', age: 7 }));
  });

  test('is not taken to return a row when it assigns an object', () => {
    class Kennel {
      @Key() id!: number;
      @Field() name!: string;
      @Field() pet!: Pet;
    }
    const kennels = tableOf(Kennel);
    kennels.add({ name: 'North' });
    kennels.updateWhere({ id: 1 }, (kennel) => (kennel.pet = { id: 5, name: 'Rex', age: 1 }));
    expect(kennels.get(1)).toMatchObject({ id: 1, name: 'North', pet: { id: 5 } });
  });
});

describe('what lies within a column', () => {
  class Contact {
    @IsEmail() email!: string;
    @Field() floor!: number;
    @Min(1) rank = 1;
  }
  class Firm {
    @Key() id!: number;
    @Field() head!: Contact;
    @Field(() => [Contact]) staff!: Contact[];
    @Field(() => [Number]) years!: number[];
    @Field(() => ({ record: Number })) scores!: Record<string, number>;
  }
  const email = 'a@example.com';

  test.each([
    ['head.email', { head: { email: 'none' } }],
    ['head.floor', { head: { email, floor: 'top' } }],
    ['staff[1].rank', { staff: [{ email }, { email, rank: 0 }] }],
    ['years[1]', { years: [1, '2'] }],
    ['scores.a', { scores: { a: true } }],
    ['head', { head: 'someone' }],
  ])('is checked at %s', (column, row) => {
    expect(errorOf(() => tableOf(Firm).add(row as never))).toMatchObject({ code: 'CHECK_VIOLATION', column });
  });

  test('is stored as it was given when it is valid', () => {
    expect(tableOf(Firm).add({ head: { email } as Contact }).head).toStrictEqual({ email });
  });

  test('is judged by its class under @Type', () => {
    class Branch {
      @Key() id!: number;
      @ValidateNested() @Type(() => Contact) head!: Contact;
    }
    expect(errorOf(() => tableOf(Branch).add({ head: { email: 'none' } as Contact })).code).toBe(
      'CHECK_VIOLATION',
    );
  });
});

describe('generation goes on as if nothing had happened', () => {
  class Member {
    @Key() id!: number;
    @Required() @Unique() login!: string;
    @Field() score!: number;
  }
  const options = { values: 'random', seed: 1 } as const;
  const afterwards = (members: ReturnType<typeof tableOf<Member>>) => [
    members.create(),
    members.create({}, options),
  ];

  test('after a createMany that failed', () => {
    const members = tableOf(Member);
    expect(() => members.createMany(3, { login: 'same' }, options)).toThrow('same');
    expect(afterwards(members)).toEqual(afterwards(tableOf(Member)));
  });

  test('after a transaction that was rolled back', async () => {
    const db = FakeDatabase.create({ rows: Member });
    const attempt = db.transaction(({ rows }) => {
      rows.createMany(3, {}, options);
      throw new Error('undo');
    });
    await expect(attempt).rejects.toThrow('undo');
    expect(afterwards(db.tables.rows)).toEqual(afterwards(tableOf(Member)));
  });
});

test('a join of unlike keys is refused, and its fix works', () => {
  class Tag {
    @Key() id!: number;
    @Field() petId!: string;
  }
  const { pets, tags } = FakeDatabase.create({ pets: Pet, tags: Tag }).tables;
  tags.add({ petId: String(pets.create().id) });
  expect(() => pets.join(tags, 'id', 'petId')).toThrow('type number never equals one of the type string');
  expect(pets.join(tags, (pet) => String(pet.id), 'petId')).toHaveLength(1);
});

test('a counter that was set back is named as the cause', () => {
  const pets = twoPets();
  pets.nextId = 2;
  expect(() => pets.create()).toThrow('Set rows.nextId past the stored ids');
});

test('the parents that are left after removals are taken in turn', () => {
  class Visit {
    @Key() id!: number;
    @References(() => Pet) petId!: number;
  }
  const { pets, visits } = FakeDatabase.create({ pets: Pet, visits: Visit }).tables;
  pets.createMany(50);
  pets.removeWhere(({ id }) => ![7, 8, 41].includes(id));
  expect(visits.createMany(7).map(({ petId }) => petId)).toEqual([7, 8, 41, 7, 8, 41, 7]);
});
