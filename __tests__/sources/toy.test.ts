import fc from 'fast-check';
import { defineFactory, EntityGenerator, type GeneratorOptions, typeRule, type TypeToken } from '../../src';
import { resolveType } from '../../src/core/model/resolve-type';
import { findIssues } from '../../src/core/validate/find-issues';
import { errorOf } from '../support/entities';
import { MODES } from '../support/modes';
import { date, dictionary, either, list, number, orNull, struct, text, Toy } from './toy-source';

const { create, createMany, violations } = EntityGenerator;
const token = <T = Record<string, unknown>>(toy: Toy) => toy as unknown as TypeToken<T>;
const issuesOf = (toy: Toy, value: unknown) =>
  findIssues(value, [], { type: resolveType(toy) }).map(({ path, constraint }) => `${path} ${constraint}`);

const Stay = struct('Stay', () => ({ leave: number.above(0), arrive: number.above(0) })).where(
  'inOrder',
  ({ arrive, leave }: Record<string, number>) => !(arrive! >= leave!),
);
const Booking = struct('Booking', () => ({
  contact: text.email(),
  price: number.above(0).below(1).step(0.25),
  guests: list(text.length(2, 4)).length(1, 3),
  extras: dictionary(
    text.like(/^[A-Z]{2}$/),
    number.where('even', (count: number) => count % 2 === 0),
  ),
  room: either(text.like(/^suite-\d$/), number.above(100)),
  stay: Stay,
}));
const VALID = {
  contact: 'contact@example.com',
  price: 0.5,
  guests: ['gues'],
  extras: { EX: 2 },
  room: 'suite-1',
  stay: { leave: 5, arrive: 4 },
};

test('named values meet the constraints on every node', () => {
  expect(create(token(Booking))).toEqual(VALID);
});

test.each<[object, string[]]>([
  [{}, []],
  [{ room: 101 }, []],
  [{ contact: undefined }, ['contact type']],
  [{ price: 0 }, ['price above']],
  [{ guests: ['ok', 'x'] }, ['guests[1] length']],
  [{ guests: [] }, ['guests length']],
  [{ extras: { bad: 2, OK: 3 } }, ['extras.bad like', 'extras.OK even']],
  [{ room: 7 }, ['room above']],
  [{ room: 'attic' }, ['room like']],
  [{ stay: { leave: 1, arrive: 2 } }, ['stay inOrder']],
])('validating with %j finds %j', (changes, expected) => {
  expect(issuesOf(Booking, { ...VALID, ...changes })).toEqual(expected);
});

describe.each(MODES)('%s', (_, options) => {
  const expectValid = (toy: Toy, more?: GeneratorOptions) =>
    expect(
      createMany(token(toy), 20, undefined, { ...options, ...more }).filter((each) => !toy.accepts(each)),
    ).toEqual([]);

  test.each<GeneratorOptions>([{}, { maxDepth: 1 }, { collectionSize: [0, 5] }, { nullProbability: 1 }])(
    "the language's own judge accepts what is made with %j",
    (more) => expectValid(Booking, more),
  );

  test('so it does for a root that is no object', () => {
    expectValid(date.above(new Date('2040-01-01')));
    expectValid(either(number, text).where('isText', (value) => typeof value === 'string'));
    expectValid(
      list(number.below(50))
        .length(2, 2)
        .where('odd sum', ([a, b]: number[]) => (a! + b!) % 2 !== 0),
    );
  });

  test('and for a type that holds itself', () => {
    const Chain: Toy = struct('Chain', () => ({ id: number, next: orNull(Chain) }));
    expectValid(Chain);
  });

  test('each constraint has a violation, which the judge refuses', () => {
    const cases = violations(token(Booking), options);
    expect(cases.filter(({ entity }) => Booking.accepts(entity))).toEqual([]);
    for (const { path, constraint, entity } of cases)
      expect(issuesOf(Booking, entity)).toContain(`${path} ${constraint}`);
    const found = cases
      .filter(({ constraint }) => constraint !== 'type')
      .map(({ path, constraint }) => `${path.split('.')[0]} ${constraint}`);
    // prettier-ignore
    expect(found).toEqual([
      'contact email', 'price above', 'price below', 'price step', 'guests length', 'guests[0] length', 'extras like',
      'extras even', 'room like', 'room above', 'stay inOrder', 'stay above',
    ]);
  });

  test('whatever the schema, the result is valid and validation agrees with the judge', () => {
    const leaf = fc.oneof(
      fc.tuple(fc.nat(9), fc.nat(9)).map(([min, more]) => text.length(min, min + more)),
      fc.tuple(fc.integer({ min: -50, max: 50 }), fc.constantFrom(0.5, 1, 3)).map(([low, step]) =>
        number
          .above(low)
          .below(low + 7)
          .step(step),
      ),
      fc.constantFrom(text.email(), text.like(/^\d{3}$/), date),
    );
    const { schema } = fc.letrec<{ schema: Toy }>((tie) => ({
      schema: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.tuple(tie('schema'), fc.nat(2)).map(([item, min]) => list(item).length(min, min + 1)),
        tie('schema').map((value) => dictionary(text.length(2, 3), value)),
        tie('schema').map(orNull),
        fc.tuple(tie('schema'), tie('schema')).map((members) => either(...members)),
        fc.tuple(tie('schema'), tie('schema')).map(([a, b]) => struct('Pair', () => ({ a, b }))),
      ),
    }));
    fc.assert(
      fc.property(schema, schema, (toy, other) => {
        const made = create(token(toy), undefined, options);
        expect(toy.accepts(made)).toBe(true);
        expect(issuesOf(toy, made)).toEqual([]);
        expect(issuesOf(other, made).length === 0).toBe(other.accepts(made));
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

test('overrides, factories, type rules, tables, boundaries and explain take it too', () => {
  expect(create(token(Stay), { arrive: 9 })).toEqual({ leave: 10, arrive: 9 });
  expect(defineFactory(token(Stay), { rules: { leave: 50 } }).create()).toEqual({ leave: 50, arrive: 2 });
  expect(
    create(token(Booking), {}, { typeRules: [typeRule(token(Stay), { leave: 50 })] }).stay,
  ).toMatchObject({ leave: 50 });
  expect(EntityGenerator.createFromTable(token(Stay), 'leave | arrive\n8 | 3')).toEqual([
    { leave: 8, arrive: 3 },
  ]);
  const edges = EntityGenerator.boundaries(token(Booking)).filter(({ path }) => path === 'price');
  expect(edges.map(({ entity }) => entity.price)).toEqual([0.25, 0.75]);
  expect(EntityGenerator.explain(token(Booking))).toContain('rules: type() (toy), email() (toy)');
});

test.each([
  [
    struct('Tight', () => ({ code: text.like(/^\d{8}$/).length(0, 5) })),
    'Tight.code: like() needs 8 characters',
  ],
  [
    struct('Never', () => ({ id: number })).where('never', () => false),
    'Never: no object was found that meets never()',
  ],
  [list(number).where('never', () => false), 'list: no collection was found that meets'],
])('a schema that nothing meets is an error that says where and why', (toy, message) => {
  expect(errorOf(() => create(token(toy))).message).toContain(`Cannot generate ${message}`);
});
