import { IsString } from 'class-validator';
import {
  defineFactory,
  EntityGenerator,
  exact,
  Field,
  Generate,
  Key,
  type Random,
  Range,
  typeRule,
  Unique,
} from '../../../src';
import { errorOf } from '../../support/entities';
import { MODES } from '../../support/modes';

const { create, createMany, createFromTable } = EntityGenerator;

describe('the order of rules', () => {
  class Parcel {
    @Field() label!: string;
    @Field() sender!: string;
    @Field() note!: string;
  }
  const parcels = defineFactory(Parcel, {
    rules: { label: () => 'plain', sender: () => 'Ada' },
    traits: { signed: { label: ({ entity }) => `from ${entity.sender}` } },
  });

  test('a redefined rule runs in its own layer, after those beneath', () => {
    expect(parcels.with('signed').create().label).toBe('from Ada');
    expect(parcels.create({ label: ({ entity }) => `to ${entity.sender}` }).label).toBe('to Ada');
  });

  test("a rule that reads a later layer's property sees its final value", () => {
    const noted = parcels.extend({ rules: { note: ({ entity }) => `re: ${entity.label}` } });
    expect(noted.with('signed').create({ sender: () => 'Bo' })).toEqual({
      label: 'from Bo',
      sender: 'Bo',
      note: 're: from Bo',
    });
  });

  test('each runs once', () => {
    const [label, sender] = [jest.fn(({ entity }) => entity.sender), jest.fn(() => 'Cy')];
    defineFactory(Parcel, { rules: { label } }).create({ sender });
    expect([label.mock.calls.length, sender.mock.calls.length]).toEqual([1, 1]);
  });
});

describe('a rule on a unique property', () => {
  const die = ({ random }: { random: Random }) => random.byte(1, 30);
  class Seat {
    @Unique() number!: number;
  }
  class Locker {
    @Unique() @Generate(die) number!: number;
  }
  const distinct = (all: { number: number }[]) => new Set(all.map(({ number }) => number)).size;

  test('is drawn again when it repeats', () => {
    const options = { seed: 1 };
    expect(distinct(createMany(Seat, 25, { number: die }, options))).toBe(25);
    expect(distinct(createMany(Locker, 25, {}, options))).toBe(25);
    expect(distinct(defineFactory(Seat, { rules: { number: die }, seed: 1 }).createMany(25))).toBe(25);
  });

  test("may repeat if it is the caller's and has no other value, but a class's may not", () => {
    expect(createMany(Seat, 2, { number: () => 7 })).toEqual([{ number: 7 }, { number: 7 }]);
    expect(errorOf(() => createMany(Locker, 31, {}, { seed: 1 })).path).toBe('Locker.number');
  });
});

describe('a promise from a rule', () => {
  class Job {
    @IsString() name!: string;
    @Field() result!: Promise<string>;
    @Field() extra!: unknown;
  }
  const late = (() => Promise.resolve('late')) as never;

  test.each([
    ['an override', () => create(Job, { name: late })],
    ['a type rule', () => create(Job, {}, { typeRules: [typeRule(String, late)] })],
    ['a convention', () => create(Job, {}, { values: 'realistic', conventions: { name: late } })],
    ['a rule that rejects', () => create(Job, { name: (() => Promise.reject(new Error())) as never })],
  ])('is refused in %s', (_, action) => {
    expect(errorOf(action)).toMatchObject({ code: 'RULE_FAILED', path: 'Job.name' });
  });

  test('is stored where the property takes one, or through exact', async () => {
    const job = create(Job, { result: late, extra: late, name: exact(Promise.resolve('late')) as never });
    expect(await Promise.all([job.result, job.extra, job.name as unknown])).toEqual(['late', 'late', 'late']);
  });
});

describe('unique values', () => {
  class Folder {
    @Key() id!: number;
    @Unique() slug!: string;
    @Field() title!: string;
    @Field(() => [Folder]) children!: Folder[];
  }
  const idsIn = (folder: Folder): number[] => [folder.id, ...folder.children.flatMap(idsIn)];

  test.each(MODES)('stay where they are when another property is overridden, for %s values', (_, options) => {
    const usual = create(Folder, {}, options);
    for (const title of ['x', () => 'x'])
      expect(create(Folder, { title }, options)).toEqual({ ...usual, title: 'x' });
  });

  test('keep clear of one that is given later in the same entity', () => {
    const ids = idsIn(create(Folder, { children: [{}, { id: 1 }, { id: 2 }] }));
    expect(new Set(ids).size).toBe(ids.length);
    const folder = create(Folder, { children: [{ slug: 'slug1' }] });
    expect(folder.slug).not.toBe('slug1');
  });

  test('keep clear of one that a later row gives', () => {
    class Row {
      @Key() id!: number;
      @Range(1, 9) size!: number;
    }
    const ids = createFromTable(Row, 'id | size\n | 1\n | 1\n1 | 1\n3 | 1').map(({ id }) => id);
    expect([new Set(ids).size, ...ids.slice(2)]).toEqual([4, 1, 3]);
  });
});

test("undefined outranks a constructor's default", () => {
  class Shelf {
    constructor(readonly height: number | undefined = 30) {}
  }
  expect(create(Shelf, { height: undefined }).height).toBeUndefined();
});

test('options in the place of the overrides of a scalar are pointed out', () => {
  expect(create(String, {} as never)).toBe('string');
  expect(errorOf(() => create(String, { values: 'random' } as never)).message).toContain(
    'Options come after the overrides',
  );
});

test('a class with no name is called after the one that it extends', () => {
  class Base {
    @Range(2, 3) @Range(5, 6) size!: number;
  }
  expect(errorOf(() => create((() => class extends Base {})())).path).toBe('Base.size');
});
