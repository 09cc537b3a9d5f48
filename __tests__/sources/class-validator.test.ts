import * as cv from 'class-validator';
import fc from 'fast-check';
import { EntityGenerator, validateEntity } from '../../src';
import { sureTest } from '../../src/core/model/constraints/sure-test';
import { classTypeOf } from '../../src/core/model/resolve-type';
import { classWith } from '../support/entities';

const { create } = EntityGenerator;

const constraintOf = (type: new () => object) =>
  classTypeOf(new type())!.constraintsByProperty([], false).get('value')!.validated[0]!;

describe('sure tests', () => {
  const CASES: [keyof typeof cv, ...unknown[]][] = [
    ['IsDefined'],
    ['IsNotEmpty'],
    ['IsString'],
    ['IsBoolean'],
    ['IsInt'],
    ['IsNumber'],
    ['IsDate'],
    ['IsArray'],
    ['IsObject'],
    ['IsIn', ['a', 1, NaN]],
    ['IsEnum', { A: 'a' }],
    ['Min', 1],
    ['Max', 1],
    ['IsPositive'],
    ['IsNegative'],
    ['MinLength', 2],
    ['MaxLength', 2],
    ['Length', 2, 3],
    ['ArrayNotEmpty'],
    ['ArrayMinSize', 1],
    ['ArrayMaxSize', 1],
    ['Matches', /^a/],
    ['IsEmail'],
    ['IsUUID'],
  ];
  const text = fc.string({ unit: fc.constantFrom('a', '1', '.', '_', '@', '😀', '\uFE0F'), maxLength: 5 });
  const values = fc.sample(
    fc.oneof(
      text,
      text.map((name) => `${name}@a1.co`),
      text.map((host) => `a@${host}.co`),
      fc.uuid(),
      fc.double(),
      fc.nat(2),
      fc.date(),
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom(NaN, undefined),
    ),
    { seed: 1, numRuns: 5000 },
  );

  test.each(CASES.map(([name, ...args]) => [name, args] as const))(
    '%s never says yes where class-validator says no',
    (name, args) => {
      const Subject = classWith(Object, (cv[name] as (...given: unknown[]) => PropertyDecorator)(...args));
      const [rule] = cv.getMetadataStorage().getTargetValidationMetadatas(Subject, '', false, false);
      const { instance } = cv.getMetadataStorage().getTargetValidatorConstraints(rule!.constraintCls)[0]!;
      const told = { value: '', constraints: rule!.constraints } as cv.ValidationArguments;
      const passed = values.filter(sureTest(constraintOf(Subject))!);
      expect(passed.length).toBeGreaterThan(0);
      expect(passed.filter((value) => !instance.validate(value, told))).toEqual([]);
    },
  );

  test("are not used for a user's validator of the same name", () => {
    const Even = classWith(
      Number,
      cv.ValidateBy({ name: 'isInt', validator: { validate: (value) => value % 2 === 0 } }),
    );
    expect([create(Even).value, validateEntity(Object.assign(new Even(), { value: 1 })).length]).toEqual([
      2, 1,
    ]);
  });

  test('nor for one that also copies its message', () => {
    const validator = {
      validate: (value: number) => value % 2 === 0,
      defaultMessage: () => '$property must be an integer number',
    };
    const Even = classWith(Number, cv.ValidateBy({ name: 'isInt', validator }));
    expect(create(Even).value).toBe(2);
    expect(validateEntity(Object.assign(new Even(), { value: 1 }))).toHaveLength(1);
  });

  test("are used whatever the user's own message, and with each", () => {
    expect(constraintOf(classWith(Array, cv.Min(1, { each: true, message: 'zu klein' }))).exact).toBe(true);
  });

  test("leave nothing in class-validator's storage", () => {
    constraintOf(classWith(Boolean, cv.IsBoolean()));
    const stored = [...Reflect.get(cv.getMetadataStorage(), 'validationMetadatas').keys()];
    expect(stored.map(({ name }) => name)).not.toContain('Scratch');
  });
});
