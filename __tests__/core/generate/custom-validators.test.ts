import * as cv from 'class-validator';
import { defineConstraint, EntityGenerator, Unique } from '../../../src';
import { classWith, errorOf, expectValid } from '../../support/entities';
import { MODES } from '../../support/modes';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- validators are written against any
type Check = (value: any, entity: any, args: any[]) => unknown;

const Custom = (name: string, check: Check, args: unknown[] = [], options?: cv.ValidationOptions) =>
  cv.ValidateBy(
    {
      name,
      constraints: args,
      validator: {
        validate: (value, { object, constraints }: cv.ValidationArguments) =>
          check(value, object, constraints) as boolean,
      },
    },
    options,
  );

describe.each(MODES)('%s', (_, options) => {
  const batch = <T extends object>(type: new () => T, overrides: object = {}) =>
    EntityGenerator.createMany(type, 10, overrides as never, options).map((each) => expectValid(each));

  test.each<[string, unknown, Check, unknown[]?]>([
    ['an even number', Number, (value) => value % 2 === 0],
    ['a number above its argument', Number, (value, _, [least]) => value > least, [1e7]],
    ['one of its arguments', String, (value, _, [allowed]) => allowed.includes(value), [['x', 'y']]],
    ['a future date', Date, (value) => value.getTime() > Date.now() + 3_600_000],
    ['the birth date of an adult', Date, (value) => value.getTime() < Date.now() - 18 * 366 * 86_400_000],
    ['a strong password', String, (value) => /\d/.test(value) && /[A-Z]/.test(value) && /\W/.test(value)],
    ['JSON, by throwing otherwise', String, (value) => typeof JSON.parse(value) === 'object'],
    ['false', Boolean, (value) => value === false],
    ['an unknown type', Object, (value) => typeof value === 'number'],
  ])('finds %s', (_, type, check, args = []) => {
    expect(batch(classWith(type, Custom('custom', check, args)))).toHaveLength(10);
  });

  test('finds items, and sizes', () => {
    expect(
      batch(
        classWith(
          Array,
          cv.IsInt({ each: true }),
          Custom('even', (value) => value % 2 === 0, [], { each: true }),
        ),
      )[0]!.value,
    ).toHaveLength(1);
    expect(
      batch(
        classWith(
          Array,
          cv.IsInt({ each: true }),
          Custom('pair', (value) => value.length === 2),
        ),
      )[0]!.value,
    ).toHaveLength(2);
  });

  test('keeps unique values unique', () => {
    const Even = classWith(
      Number,
      Unique(),
      Custom('even', (value) => value % 2 === 0),
    );
    expect(new Set(EntityGenerator.createMany(Even, 1500, {}, options).map(({ value }) => value)).size).toBe(
      1500,
    );
  });

  describe('siblings', () => {
    class Signup {
      @Custom('matches', (value, entity, [other]) => value === entity[other], ['password']) confirm!: string;
      @cv.MinLength(12) password!: string;
      @Custom('after', (value, entity) => value > entity.start) end!: Date;
      @cv.IsDate() start!: Date;
      @cv.IsDateString() @Custom('before', (value, entity) => new Date(value) < entity.start) booked!: string;
    }

    test('are followed, in any order, even under a built-in name', () => {
      const [signup] = batch(Signup);
      expect(signup!.confirm).toBe(signup!.password);
    });

    test('follow an override, plain or by rule', () => {
      const start = new Date('2090-01-01');
      expect(
        batch(Signup, { password: ({ index }: { index: number }) => `secret-secret-${index}`, start })[3],
      ).toMatchObject({ confirm: 'secret-secret-3', start });
    });

    test('only one of two', () => {
      const Alone = (other: string) =>
        Custom('alone', (value, entity) => value === undefined || entity[other] === undefined);
      class Contact {
        @Alone('phone') email?: string;
        @Alone('email') phone?: string;
      }
      expect(Object.values(batch(Contact)[0]!).filter(Boolean)).toHaveLength(1);
    });
  });

  test('a built-in name with another meaning is got round', () => {
    expect(
      batch(
        classWith(
          Number,
          cv.IsInt(),
          Custom('isEmail', (value) => value === 2),
        ),
      )[0]!.value,
    ).toBe(2);
  });

  describe('one that cannot be guessed', () => {
    @cv.ValidatorConstraint({ name: 'sku' })
    class Sku {
      validate(value: string, { constraints }: cv.ValidationArguments) {
        return new RegExp(`^${constraints[0]}:\\w+:$`).test(value);
      }
    }
    const Product = classWith(String, Unique(), cv.Validate(Sku, ['SKU']));

    test('is named in the error, or left out if optional', () => {
      expect(errorOf(() => batch(Product)).message).toMatch(
        /Subject.value: @Validate\(Sku\) refused every value that was tried.\nSay what it accepts with defineConstraint\(Sku, /,
      );
      expect(batch(classWith(String, cv.IsOptional(), cv.Validate(Sku, ['SKU'])))[0]!.value).toBeUndefined();
    });

    test.each([['sku'], [Sku]])('is taught by %p, until that is undone', (validator) => {
      const undo = defineConstraint(validator, ({ args, value }) => `${args[0]}:${value}:`);
      try {
        expect(new Set(batch(Product).map(({ value }) => value)).size).toBe(10);
        expect(
          batch(classWith(Array, cv.Validate(Sku, ['X'], { each: true }), cv.IsString({ each: true })))[0]!
            .value,
        ).toEqual([expect.stringMatching(/^X:/)]);
      } finally {
        undo();
      }
      expect(errorOf(() => batch(Product)).code).toBe('UNSATISFIABLE');
    });

    test('a wrong lesson is reported', () => {
      const undo = defineConstraint(Sku, () => 'wrong');
      expect(errorOf(() => batch(Product)).message).toMatch(
        /the rule given to defineConstraint gave "wrong"/,
      );
      undo();
      expect(errorOf(() => defineConstraint(Product, () => 1)).code).toBe('INVALID_ARGUMENT');
    });

    test('one that always throws gives its error as the cause', () => {
      const Needy = classWith(
        String,
        Custom('needy', (_, entity) => entity.repository.find()),
      );
      expect(errorOf(() => batch(Needy))).toMatchObject({
        message: expect.stringContaining('@Needy() threw'),
        cause: expect.any(TypeError),
      });
    });
  });

  test('an asynchronous one is never called, but can be taught', () => {
    const validate = jest.fn();
    const Dto = classWith(String, (target, propertyName) =>
      cv.registerDecorator({
        name: 'isKnown',
        async: true,
        target: target.constructor,
        propertyName,
        validator: { validate },
      }),
    );
    const undo = defineConstraint('isKnown', () => 'known');
    expect(EntityGenerator.create(Dto, {}, options).value).toBe('known');
    undo();
    expect(EntityGenerator.explain(Dto, options)).toContain('@IsKnown() (asynchronous, never run)');
    expect(validate).not.toHaveBeenCalled();
  });

  test('one that turns out to be asynchronous is called once, and its rejection handled', () => {
    const check = jest.fn(() => Promise.reject(new Error('no database')));
    EntityGenerator.createMany(classWith(String, Custom('remote', check)), 5, {}, options);
    expect(check).toHaveBeenCalledTimes(1);
  });
});

test('a pattern that backtracks badly is never given a near miss', () => {
  const Evil = classWith(
    String,
    cv.Matches(/^([a-z]+)*\d$/),
    cv.MinLength(60),
    Custom('any', (value) => value.length > 60),
  );
  expect(errorOf(() => EntityGenerator.create(Evil)).message).toContain('@Any() refused every value');
  expect(
    EntityGenerator.violations(classWith(String, cv.Matches(/^([a-z]+)*\d$/), cv.MinLength(60))),
  ).toHaveLength(2);
});
