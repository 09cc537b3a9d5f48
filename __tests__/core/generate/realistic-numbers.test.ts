import { IsDateString, IsInt, Max, Min, MinLength } from 'class-validator';
import { EntityGenerator, Field, Key } from '../../../src';
import { expectValid } from '../../support/entities';

const options = { values: 'realistic', seed: 1, now: new Date('2025-06-01') } as const;

function samples(types: Record<string, unknown>, overrides: object = {}) {
  class Subject {}
  for (const [name, type] of Object.entries(types)) Field(() => type as never)(Subject.prototype, name);
  return EntityGenerator.createMany(Subject, 60, overrides, options) as Record<string, number>[];
}

test.each([
  ['page', 1, 10],
  ['currentPage', 1, 10],
  ['per_page', 10, 50],
  ['itemsPerPage', 10, 50],
  ['yearBuilt', 1995, 2025],
  ['modelYear', 1995, 2025],
  ['birthYear', 1925, 2010],
  ['expYear', 2026, 2030],
  ['expMonth', 1, 12],
  ['dayOfMonth', 1, 28],
  ['startHour', 0, 23],
  ['statusCode', 200, 599],
  ['zipCode', 10_000, 99_999],
  ['numBedrooms', 1, 10],
  ['numberOfGuests', 1, 10],
  ['retryCount', 0, 100],
  ['amountPaid', 1, 999],
  ['port', 1, 65_535],
  ['createdAt', Date.UTC(2015, 0), Date.UTC(2025, 5)],
  ['flibber', 1, 100],
])('the number %s is from %d to %d', (name, least, most) => {
  const values = samples({ [name]: Number }).map((each) => each[name]!);
  expect(values.filter((value) => !(value >= least && value <= most))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(2);
});

test('a number with no convention stays near its least, and a key is not made small', () => {
  class Reading {
    @Key() id!: number;
    @IsInt() @Min(5000) flux!: number;
  }
  const readings = EntityGenerator.createMany(Reading, 300, {}, options);
  expect(Math.max(...readings.map(({ flux }) => flux))).toBeLessThan(5100);
  expect(new Set(readings.map(({ id }) => id)).size).toBe(300);
});

test.each([
  ['minPrice', 'maxPrice', Number],
  ['weight_min', 'weight_max', Number],
  ['minimum', 'maximum', Number],
  ['from', 'to', Date],
  ['validFrom', 'validUntil', Date],
  ['yearFrom', 'yearTo', Number],
  ['page', 'totalPages', Number],
  ['current_page', 'last_page', Number],
  ['createdAfter', 'createdBefore', Date],
])('%s is no greater than %s, whichever comes first', (low, high, type) => {
  for (const each of [...samples({ [low]: type, [high]: type }), ...samples({ [high]: type, [low]: type })])
    expect(Number(each[low])).toBeLessThanOrEqual(Number(each[high]));
});

test('a pair follows an override of either end', () => {
  const types = { minSize: Number, maxSize: Number };
  expect(samples(types, { minSize: 5000 }).filter(({ maxSize }) => maxSize! < 5000)).toEqual([]);
  expect(samples(types, { maxSize: 2 }).filter(({ minSize }) => minSize! > 2)).toEqual([]);
});

test('dates in text are put in order, and constraints outrank a pair', () => {
  class Search {
    @IsDateString() dateTo!: string;
    @IsDateString() dateFrom!: string;
    @Min(50) minScore!: number;
    @Max(10) maxScore!: number;
  }
  for (const search of EntityGenerator.createMany(Search, 30, {}, options))
    expect(expectValid(search).dateFrom <= search.dateTo).toBe(true);
});

test.each([
  ['password', 'confirmPassword'],
  ['password', 'password_confirmation'],
  ['password', 'password2'],
  ['newPassword', 'repeatPassword'],
  ['email', 'emailAgain'],
])('%s is repeated in %s', (first, second) => {
  for (const each of samples({ [second]: String, [first]: String })) expect(each[second]).toBe(each[first]);
});

test('a confirmation follows an override, unless it has one itself', () => {
  class Signup {
    @MinLength(8) password!: string;
    @MinLength(8) passwordConfirm!: string;
  }
  const make = (overrides: Partial<Signup>) => EntityGenerator.create(Signup, overrides, options);
  expect(make({ password: 'open sesame' }).passwordConfirm).toBe('open sesame');
  const mismatch = make({ passwordConfirm: 'something else' });
  expect(mismatch.password).not.toBe(mismatch.passwordConfirm);
});
