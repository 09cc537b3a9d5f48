import * as cv from 'class-validator';
import {
  EntityGenerator,
  EntityGeneratorError,
  Field,
  Range,
  Regex,
  StringLength,
  typeOf,
  UnsatisfiableError,
} from '../../../src';
import { classWith, Customer, errorOf } from '../../support/entities';

const { create, createMany, populate, stream } = EntityGenerator;

describe('contradictions', () => {
  class Order {
    @Regex(/^\d{8}$/) @StringLength(5) code!: string;
  }
  class Buyer {
    @Field(() => [Order]) orders!: Order[];
  }

  test('give the path, the cause and the fix', () => {
    const error = errorOf(() => create(Buyer));
    expect(error).toBeInstanceOf(UnsatisfiableError);
    expect(error).toBeInstanceOf(EntityGeneratorError);
    expect(error.message).toBe(
      'Cannot generate Buyer.orders[0].code: @Regex(/^\\d{8}$/) needs 8 characters, but @StringLength(5) allows 5.\n' +
        'Relax one of them, or supply a value: create(Buyer, { orders: [{ code: ... }] }).',
    );
  });

  test('are got round by the override that the error suggests', () => {
    expect(create(Buyer, { orders: [{ code: 'x' }] })).toEqual({ orders: [{ code: 'x' }] });
  });

  test.each([
    [
      String,
      [cv.MinLength(5), cv.MaxLength(2)],
      '@MinLength(5) needs 5 characters, but @MaxLength(2) allows 2',
    ],
    [
      String,
      [cv.Matches(/^a/), cv.Matches(/^b/)],
      'no string meets @Matches(/^a/) and @Matches(/^b/) at once',
    ],
    [
      String,
      [cv.IsEmail(), cv.MaxLength(4)],
      'no string was found that meets @IsEmail() and @MaxLength(4) at once',
    ],
    [String, [cv.IsString(), cv.IsInt()], '@IsString() needs a string, but @IsInt() needs a number'],
    [Number, [cv.Min(5), cv.Max(2)], 'no number meets @Min(5) and @Max(2) at once'],
    [Number, [cv.IsInt(), Range(0.2, 0.8)], 'no number meets @IsInt() and @Range(0.2, 0.8) at once'],
    [String, [cv.IsIn(['a']), cv.Equals('b')], 'no value meets @IsIn(["a"]) and @Equals("b") at once'],
    [
      Date,
      [cv.MinDate(new Date(9)), cv.MaxDate(new Date(1))],
      'no date meets @MinDate(1970-01-01T00:00:00.009Z) and',
    ],
    [
      Array,
      [cv.ArrayMinSize(3), cv.ArrayMaxSize(1)],
      '@ArrayMinSize(3) needs 3 items, but @ArrayMaxSize(1) allows 1',
    ],
    [
      Array,
      [cv.ArrayMinSize(3), cv.ArrayUnique(), cv.IsBoolean({ each: true })],
      'need 3 different items, but only 2 could be found',
    ],
    [Array, [cv.IsArray(), cv.IsString()], 'Add { each: true } to the one meant for the items'],
  ])('%#: say which constraints clash', (type, decorators, reason) => {
    expect(errorOf(() => create(classWith(type, ...decorators)))).toMatchObject({
      code: 'UNSATISFIABLE',
      path: 'Subject.value',
      message: expect.stringContaining(reason),
    });
  });

  test.each([
    [String, cv.MinLength(1e9)],
    [Array, cv.ArrayMinSize(1e9)],
  ])('a huge minimum is refused', (type, decorator) => {
    expect(errorOf(() => create(classWith(type, decorator)))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      path: 'Subject.value',
    });
  });
});

test.each([[42], ['Customer'], [null], [undefined], [new Customer()]])('%p is not a class', (value) => {
  expect(errorOf(() => create(value as never))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining('create needs a class'),
  });
});

test.each([[-1], [1.5], [NaN], ['3'], [undefined]])('%p is not a count', (count) => {
  expect(errorOf(() => createMany(Customer, count as never)).message).toMatch(
    /whole number from 0 as the count/,
  );
});

test('overrides of the wrong shape, and misplaced arguments, are refused', () => {
  expect(errorOf(() => create(Customer, 3 as never)).message).toMatch(/use createMany/);
  expect(errorOf(() => create(Customer, {}, { maxDepth: 1 }, () => undefined)).message).toMatch(
    /then the options/,
  );
});

test.each([
  () => create<Customer>(),
  () => create<Customer>({ name: 'John' }),
  () => create<Customer>((c) => void (c.name = 'John')),
  () => createMany<Customer>(2),
  () => stream<Customer>(),
  () => populate<Customer>({ name: 'John' }),
  () => typeOf<Customer>(),
])('without the transform, %s shows both ways out', (call) => {
  expect(errorOf(call)).toMatchObject({
    code: 'TRANSFORM_MISSING',
    message: expect.stringMatching(/pass the class.*preset: 'entity-generator'/),
  });
});

test('a @Field that gives no type is reported at its property', () => {
  expect(
    errorOf(() =>
      create(
        classWith(
          Array,
          Field(() => [undefined as never]),
        ),
      ),
    ),
  ).toMatchObject({ code: 'INVALID_DECORATOR', path: 'Subject.value' });
});
