import { length, MinLength, validateSync } from 'class-validator';
import fc from 'fast-check';
import {
  EntityGenerator,
  Field,
  Generate,
  Key,
  Range,
  References,
  Regex,
  Required,
  StringLength,
  Unique,
  validateEntity,
} from '../../../src';
import { textLength } from '../../../src/core/support/text-length';
import { Address, classWith, errorOf, expectValid } from '../../support/entities';

const broken = (entity: object) =>
  validateSync(entity)
    .flatMap(({ constraints }) => Object.keys(constraints ?? {}))
    .sort();

describe.each([
  ['required', Required(), ['', 0, false], [null, undefined]],
  ['stringLength', StringLength(3, { min: 2 }), ['ab', '😀😀😀', null, undefined], ['a', 'abcd', 12]],
  ['regex', Regex(/a/g), ['ba', 'ba', null], ['b', 5]],
  ['regex', Regex(/a/y), ['ab', 'ab'], ['ba']],
  ['range', Range(1, 5), [1, 5, 2.5, 5n, null], [0, 6n, NaN, '3', new Date(3)]],
  [
    'range',
    Range(new Date(1), new Date(5)),
    [new Date(1), new Date(5), null],
    [new Date(6), new Date(NaN), 3],
  ],
])('%s', (name, decorator, good, bad) => {
  const Subject = classWith(Object, decorator);
  const judge = (value: unknown) => {
    const entity = Object.assign(new Subject(), { value });
    return [broken(entity), validateEntity(entity).map(({ constraint }) => constraint)];
  };

  test('is enforced alike by validateSync and validateEntity', () => {
    expect(good.map(judge)).toEqual(good.map(() => [[], []]));
    expect(bad.map(judge)).toEqual(bad.map(() => [[name], [name]]));
  });

  test('is met by the generator', () => {
    expect(expectValid(EntityGenerator.create(Subject)).value).not.toBeNull();
  });
});

test('length is counted as class-validator counts it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\uFE0F', '\uFE0E', '\uD83D', '\uDE00', '❤') });
  fc.assert(
    fc.property(text, (value) => length(value, textLength(value), textLength(value))),
    { seed: 1, numRuns: 500 },
  );
});

describe('inheritance', () => {
  class Parent {
    @Required() @StringLength(3) name!: string;
  }
  class Child extends Parent {
    @StringLength(10, { min: 6 }) override name: string = '';
    @Key() id!: number;
  }
  class Grandchild extends Child {}

  test('a repeated decorator replaces the inherited one, and the others stay', () => {
    for (const type of [Child, Grandchild]) {
      expect(expectValid(EntityGenerator.create(type))).toEqual({ name: 'namexx', id: 1 });
      expect(broken(Object.assign(new type(), { name: null }))).toEqual(['required']);
    }
  });

  test('the parent is unchanged', () => {
    expect(expectValid(EntityGenerator.create(Parent))).toEqual({ name: 'nam' });
  });

  test("a class-validator decorator hides the parent's, as in validateSync", () => {
    class Longer extends Parent {
      @MinLength(5) override name: string = '';
    }
    expect(expectValid(EntityGenerator.create(Longer)).name).toBe('namex');
  });
});

test.each([
  [
    () => StringLength(-1),
    '@StringLength on Subject.value needs a whole number from 0 as its maximum, but got -1.',
  ],
  [() => StringLength(5, { minimum: 1 } as never), 'needs options such as { min: 2 }'],
  [() => Regex('('), '@Regex on Subject.value needs a regular expression, but got "(".'],
  [() => Range(1, new Date(0) as never), 'needs two numbers, two bigints or two dates'],
  [
    () => Field(Address as never),
    'needs a function that returns the type, such as () => Address, but got Address.',
  ],
  [() => Field(String as never), 'needs a function that returns the type'],
  [() => References(Address as never), 'needs a function that returns the class'],
  [
    () => References(() => Address, { onDelete: 'drop' as never }),
    "needs an onDelete of 'restrict', 'cascade' or 'set null'",
  ],
  [() => Generate('x' as never), 'needs a function'],
  [() => Unique(['a']) as never, 'Put it on the class'],
])('%s is refused', (make, message) => {
  expect(errorOf(() => classWith(String, make()))).toMatchObject({
    code: 'INVALID_DECORATOR',
    message: expect.stringContaining(message),
  });
});

test('a static property is refused', () => {
  expect(errorOf(() => Key()(Address, 'count')).message).toBe(
    '@Key on Address.count is out of place.\nPut it on an instance property with a string name.',
  );
});
