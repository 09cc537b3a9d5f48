import { Type } from 'class-transformer';
import { IsOptional, ValidateIf, ValidateNested, validateSync, type ValidationError } from 'class-validator';
import fc from 'fast-check';
import { EntityGenerator, UnsatisfiableError, validateEntity } from '../../../src';
import { failuresIn } from '../../support/failures';
import { classWith } from '../../support/entities';
import { MODES } from '../../support/modes';
import { type Witnessed, witnessed } from './witnessed-rules';

const RUNS = Number(process.env.CONSTRAINT_RUNS ?? 400);
const problems = fc.sample(witnessed, { seed: 1, numRuns: RUNS });
const classOf = ({ type, rules }: Witnessed) => classWith(type, ...rules.map((rule) => rule.make()));
const describeProblem = ({ rules }: Witnessed) => rules.map(({ text }) => text).join(' ');
const classes = problems.map(classOf);

test('every witness is valid, so every set has a solution', () => {
  const wrong = problems.filter(
    (problem, index) =>
      validateSync(Object.assign(new classes[index]!(), { value: problem.witness })).length > 0,
  );
  expect(wrong.map(describeProblem)).toEqual([]);
});

test.each(MODES)('%s: no result is invalid, and under 1% of the sets are refused', (mode, options) => {
  const [invalid, refused] = [[] as string[], [] as string[]];
  problems.forEach((problem, index) => {
    try {
      const made = EntityGenerator.createMany(classes[index]!, 3, {}, options);
      if (made.some((entity) => validateSync(entity).length > 0)) invalid.push(describeProblem(problem));
    } catch (error) {
      if (!(error instanceof UnsatisfiableError)) throw error;
      refused.push(describeProblem(problem));
    }
  });
  if (process.env.CONSTRAINT_RUNS)
    console.log(`${mode}: ${refused.length} of ${RUNS} refused\n${refused.join('\n')}`);
  expect(invalid).toEqual([]);
  expect(refused.length < RUNS / 100 ? [] : refused).toEqual([]);
});

/** class-validator itself throws on a few values, such as 1e-7 under maxDecimalPlaces. Those runs are discarded. */
function verdictOn(entity: object): ValidationError[] {
  try {
    return validateSync(entity);
  } catch {
    return fc.pre(false) as never;
  }
}

test('validateEntity agrees with validateSync on valid and broken entities', () => {
  const condition = fc.constantFrom(
    [],
    [IsOptional()],
    [ValidateIf((_, value) => typeof value !== 'number')],
  );
  const outcomes = new Set<boolean>();

  fc.assert(
    fc.property(
      witnessed,
      witnessed,
      fc.jsonValue({ maxDepth: 1 }),
      condition,
      (problem, other, junk, conditions) => {
        const Inner = classWith(problem.type, ...conditions, ...problem.rules.map((rule) => rule.make()));
        const Outer = classWith(
          Array,
          ValidateNested({ each: true }),
          Type(() => Inner),
        );
        const values = [problem.witness, other.witness, junk, undefined];
        const entity = Object.assign(new Outer(), {
          value: values.map((value) => Object.assign(new Inner(), { value })),
        });
        const expected = new Set(failuresIn(verdictOn(entity)));
        expect(
          new Set(validateEntity(entity).map(({ path, constraint }) => `${path} ${constraint}`)),
        ).toEqual(expected);
        outcomes.add([...expected].some((line) => line.startsWith('value[3]')));
      },
    ),
    { seed: 2, numRuns: 200 },
  );
  expect(outcomes.size).toBe(2);
});
