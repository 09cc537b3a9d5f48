import fc from 'fast-check';
import { makeConstraint } from '../../../src/core/model/constraints/constraint';
import { between, type Requirement } from '../../../src/core/model/constraints/requirement';
import { Stream } from '../../../src/core/random/stream';
import { isProblem } from '../../../src/core/values/problems';
import { type ScalarType, solveScalar } from '../../../src/core/values/solve-scalar';
import { NONE, type ValueGenerator } from '../../../src/core/values/value-generator';

const clock = { now: Date.UTC(2030, 0, 1) };
const within = (min: number, max: number) => (value: never) => value >= min && value <= max;

/** Each kind of value source: its type, what a valid value is, and the meanings that say so. */
const CASES: Record<
  string,
  [type: ScalarType, isValid: (value: never) => boolean, ...requires: Requirement[]]
> = {
  'any number': [{ kind: 'number' }, Number.isInteger],
  'a range of numbers': [{ kind: 'number' }, within(-3, 4), between(-3, 4)],
  fractions: [{ kind: 'number' }, within(0.11, 0.19), between(0.11, 0.19)],
  'open ends': [
    { kind: 'number' },
    (value: number) => value > 5 && value < 6,
    { kind: 'range', min: { value: 5, exclusive: true }, max: { value: 6, exclusive: true } },
  ],
  multiples: [
    { kind: 'number' },
    (value: number) => value % 6 === 0,
    { kind: 'multipleOf', step: 2 },
    { kind: 'multipleOf', step: 3 },
  ],
  'multiples of a fraction': [
    { kind: 'number' },
    (value: number) => value % 0.75 === 0,
    { kind: 'multipleOf', step: 0.75 },
    between(0, 2),
  ],
  bigints: [
    { kind: 'bigint' },
    within(6, 9),
    { kind: 'range', min: { value: 5n, exclusive: true }, max: { value: 9n } },
  ],
  'any date': [{ kind: 'date' }, (value: object) => value instanceof Date],
  'a range of dates': [{ kind: 'date' }, within(0, 5000), between(new Date(0), new Date(5000))],
  days: [
    { kind: 'date' },
    (value: Date) => +value % 86_400_000 === 0,
    { kind: 'dateUnit', milliseconds: 86_400_000 },
  ],
  booleans: [{ kind: 'boolean' }, (value) => typeof value === 'boolean'],
  choices: [{ kind: 'literals', values: ['a', 2] }, (value) => value === 'a' || value === 2],
  'plain text': [
    { kind: 'string' },
    (value: string) => value.length === 7,
    { kind: 'length', min: 7, max: 7 },
  ],
  'a pattern': [
    { kind: 'string' },
    (value) => /^[AB]\d$/.test(value),
    { kind: 'pattern', regex: /^[AB]\d$/ },
  ],
  'a format': [
    { kind: 'string' },
    (value: string) => value.includes('@'),
    { kind: 'format', format: 'email' },
  ],
  'dates as text': [
    { kind: 'string' },
    (value) => /^\d{4}-\d\d-\d\d$/.test(value),
    { kind: 'format', format: 'date' },
  ],
  'numbers as text': [
    { kind: 'string' },
    (value) => /^\d\.\d\d$/.test(value),
    { kind: 'numericText' },
    { kind: 'decimalPlaces', max: 2 },
    between(0, 9),
  ],
  'a template': [
    { kind: 'template', texts: ['id-', ''], holes: ['number'] },
    (value) => /^id-\d+$/.test(value),
  ],
  buffers: [{ kind: 'buffer' }, Buffer.isBuffer],
  bytes: [{ kind: 'bytes' }, (value: object) => value instanceof Uint8Array],
};

describe.each(Object.entries(CASES))('%s', (_, [type, isValid, ...requires]) => {
  // The constraint passes everything, so it is the source that must get each value right.
  const constraint = makeConstraint({
    name: 'any',
    source: 'a test',
    requires,
    exact: true,
    test: () => true,
    label: () => '',
    message: () => '',
  });
  const source = solveScalar({
    type,
    name: 'value',
    constraints: [constraint],
    unique: false,
  }) as ValueGenerator;
  const stream = (seed: number) => new Stream().restart(seed);
  const forAll = (law: (number: number) => void) =>
    fc.assert(fc.property(fc.integer({ min: 1, max: 500 }), law), { seed: 1, numRuns: 40 });

  test('can be solved', () => expect(isProblem(source)).toBe(false));

  test('gives only valid values, and accepts its own', () => {
    forAll((number) => {
      const walked = [source.nth(number % source.size(), clock)].filter((value) => value !== NONE);
      const values = [
        source.named(number, clock),
        source.random(stream(number), clock),
        ...walked,
        ...source.edges(clock).map(({ value }) => value),
      ];
      expect(values.filter((value) => !isValid(value as never) || !source.accepts!(value))).toEqual([]);
    });
    expect(source.accepts!(Symbol('other'))).toBe(false);
  });

  test('gives the same value for the same count, stream or index, but never the same object', () => {
    forAll((number) => {
      const take = () => [
        source.named(number, clock),
        source.random(stream(number), clock),
        source.nth(number, clock),
      ];
      const [first, second] = [take(), take()];
      expect(first).toEqual(second);
      expect(first.filter((value) => typeof value === 'object' && second.includes(value))).toEqual([]);
    });
  });

  test('names its values as it says', () => {
    forAll((count) => {
      const expected = source.isIdentity
        ? count
        : source.naming === 'constant'
          ? source.named(1, clock)
          : source.named(count, clock);
      expect(source.named(count, clock)).toEqual(expected);
    });
  });

  test('has shortcuts that agree with it', () => {
    forAll((number) => {
      expect((source.surelyNamed ?? source.named)(number, clock)).toEqual(source.named(number, clock));
      expect((source.surelyRandom ?? source.random)(stream(number), clock)).toEqual(
        source.random(stream(number), clock),
      );
    });
  });

  test('walks through different values, and ends at its size', () => {
    expect(source.nth(1, clock)).not.toEqual(source.nth(0, clock));
    if (source.size() < 2 ** 40) expect(source.nth(source.size(), clock)).toBe(NONE);
  });
});
