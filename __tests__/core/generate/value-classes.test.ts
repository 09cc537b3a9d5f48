import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import { ObjectId } from 'bson';
import { Transform, Type } from 'class-transformer';
import { IsDefined, IsInstance, IsString, ValidateBy, ValidateNested } from 'class-validator';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';
import { EntityGenerator, Field, Key, type Plain, Required, typeRule, Unique } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';
import { classWith, errorOf, expectValid } from '../../support/entities';

const now = new Date('2024-03-09T10:20:30.000Z');
const { create, createMany, createPlain, createFromTable, explain } = EntityGenerator;

/** Each class, and its own library's verdict on a value. */
const CLASSES = [
  ['decimal.js', Decimal, (value: Decimal) => Decimal.isDecimal(value) && value.isFinite()],
  ['a configured decimal.js', Decimal.clone(), (value: Decimal) => value.plus(1).isFinite()],
  ['big.js', Big, (value: Big) => value instanceof Big && value.plus(1).gt(value)],
  ['bignumber.js', BigNumber, (value: BigNumber) => BigNumber.isBigNumber(value) && value.isFinite()],
  ['ObjectId', ObjectId, (value: ObjectId) => value.equals(new ObjectId(value.toHexString()))],
  ['Day.js', dayjs, (value: dayjs.Dayjs) => dayjs.isDayjs(value) && value.isValid()],
  ['moment', moment, (value: moment.Moment) => moment.isMoment(value) && value.isValid()],
  ['a Luxon DateTime', DateTime, (value: DateTime) => DateTime.isDateTime(value) && value.isValid],
  ['a Luxon Duration', Duration, (value: Duration) => Duration.isDuration(value) && value.isValid],
  ...(
    [
      'Instant',
      'ZonedDateTime',
      'PlainDateTime',
      'PlainDate',
      'PlainTime',
      'PlainYearMonth',
      'PlainMonthDay',
      'Duration',
    ] as const
  ).map((name) => [
    `Temporal.${name}`,
    Temporal[name],
    (value: object) => value instanceof Temporal[name] && JSON.stringify(value).length > 2,
  ]),
] as [string, never, (value: unknown) => boolean][];

const anyOptions = fc.record({
  values: fc.constantFrom('named', 'random', 'realistic'),
  seed: fc.nat(),
  collectionSize: fc.integer({ min: 1, max: 3 }),
  now: fc.date({ min: new Date('1990-01-01'), max: new Date('2090-01-01'), noInvalidDate: true }),
});

describe.each(CLASSES)('%s', (_, type, isReal) => {
  class Holder {
    @Key() id!: number;
    @Field(() => type) one!: object;
    @Field(() => [type]) many!: object[];
    @Field(() => ({ record: type })) byName!: Record<string, object>;
  }
  const valuesIn = ({ one, many, byName }: Holder) => [one, ...many, ...Object.values(byName)];

  test('is real wherever it stands, in any mode, and is stored and sent as it is', () => {
    fc.assert(
      fc.property(anyOptions, (options) => {
        const holder = create(Holder, {}, options);
        expect(valuesIn(holder).filter((value) => !isReal(value))).toEqual([]);
        const text = JSON.stringify(holder);
        expect(JSON.stringify(create(Holder, {}, options))).toBe(text);
        expect(createPlain(Holder, {}, options)).toEqual(JSON.parse(text));

        const { holders } = FakeDatabase.create({ holders: Holder }).tables;
        const stored = holders.get(holders.add(holder).id)!;
        expect(valuesIn(stored).filter((value) => !isReal(value))).toEqual([]);
        expect(JSON.stringify(stored)).toBe(text);
      }),
      { seed: 1, numRuns: 12 },
    );
  });

  test('can be unique, by its content', () => {
    const Subject = classWith(type, Unique());
    for (const values of ['named', 'random'] as const) {
      const all = createMany(Subject, 8, {}, { values, seed: 1, now });
      expect(new Set(all.map((each) => JSON.stringify(each))).size).toBe(8);
    }
  });

  test('is kept when it is given', () => {
    const { one } = create(Holder, {}, { values: 'random', seed: 2 });
    expect(create(Holder, { one }).one).toBe(one);
  });
});

class Invoice {
  @Key() id!: number;
  @Field() total!: Decimal;
  @Field() copies!: number;
  @Field() owner!: ObjectId;
  @Field() due!: DateTime;
}

test('named values count on from after the plain numbers, and dates follow now', () => {
  const invoice = create(Invoice, {}, { now });
  expect(JSON.parse(JSON.stringify({ ...invoice, due: invoice.due.toUTC() }))).toEqual({
    id: 1,
    copies: 2,
    total: '3',
    owner: '000000000000000000000004',
    due: now.toISOString(),
  });
});

test('an override of one changes no other', () => {
  expect(create(Invoice, { total: new Decimal(9) }).owner).toEqual(create(Invoice).owner);
});

test("a custom validator and a type's rule are heeded", () => {
  const large = ValidateBy({ name: 'large', validator: { validate: (value: Decimal) => value.gt(20) } });
  expectValid(create(classWith(Decimal, large)));
  expectValid(create(classWith(Object, IsInstance(ObjectId))));
  const typeRules = [typeRule(Decimal, () => new Decimal('0.5'))];
  expect(create(Invoice, {}, { typeRules }).total.toString()).toBe('0.5');
});

test('an initial value is kept', () => {
  class Fee {
    @Field() rate: Decimal = new Decimal('0.19');
  }
  expect(create(Fee).rate.toString()).toBe('0.19');
});

test('the fake database compares them by content, and shares no mutable one', () => {
  class Booking {
    @Key() id!: ObjectId;
    @Field(() => moment as never) at!: moment.Moment;
  }
  const { bookings } = FakeDatabase.create({ bookings: Booking }).tables;
  const [hex, at] = ['a'.repeat(24), moment(now)];
  bookings.add({ id: new ObjectId(hex), at });
  at.add(1, 'day');
  expect(bookings.get(new ObjectId(hex) as never)!.at.toDate()).toEqual(now);
  expect(errorOf(() => bookings.add({ id: new ObjectId(hex) })).code).toBe('KEY_VIOLATION');
  expect(errorOf(() => bookings.add({ id: hex as never })).code).toBe('CHECK_VIOLATION');
});

test('a table has them in its cells', () => {
  const [row] = createFromTable(
    Invoice,
    `total,owner,due\n0.10000000000000000001,${'b'.repeat(24)},2020-01-02`,
  );
  expect([String(row!.total), String(row!.owner), row!.due.toMillis()]).toEqual([
    '0.10000000000000000001',
    'b'.repeat(24),
    Date.UTC(2020, 0, 2),
  ]);
  expect(() => createFromTable(Invoice, 'total\nplenty')).toThrow('"plenty" is not a Decimal');
});

describe("the platform's classes", () => {
  test.each([
    [Error, 'Error: value'],
    [TypeError, 'TypeError: value'],
    [URL, 'https://example.com/value'],
    [RegExp, '/value/'],
  ])('%p is made where one is required, and is otherwise null', (type, text) => {
    const { value } = create(classWith(type, Required()));
    expect([value instanceof type, String(value)]).toEqual([true, text]);
    expect(create(classWith(type, Field())).value).toBeNull();
  });
});

test('a look-alike is filled as any class is', () => {
  class Meter {
    static isDecimal = false;
    @Field() reading!: number;
    times() {}
  }
  expect(create(Meter)).toEqual({ reading: 1 });
});

test('explain points out a class that came out with nothing in it', () => {
  class Opaque {}
  const text = explain(classWith(Opaque, Field()));
  expect(text).toContain('this Opaque has nothing in it');
  expect(text).toContain('typeRule(Opaque');
  expect(explain(Invoice)).not.toContain('nothing in it');
});

describe('createPlain and toJSON', () => {
  class Code {
    constructor(readonly text: string = 'abc') {}
    toJSON() {
      return this.text.toUpperCase();
    }
  }

  test('a value is written as it writes itself', () => {
    const body: Plain<{ value: Code }> = createPlain(classWith(Code, Field())) as never;
    expect(body).toEqual({ value: 'ABC' });
  });

  test('the text is read back through a @Transform', () => {
    class Payment {
      @Type(() => String) @Transform(({ value }) => new Decimal(value)) @IsDefined() amount!: Decimal;
    }
    expect(createPlain(Payment, { amount: new Decimal('1.5') })).toEqual({ amount: '1.5' });
  });

  test('a toJSON that drops a validated property is passed over', () => {
    class Login {
      @IsString() name!: string;
      @IsString() password!: string;
      toJSON() {
        return { name: this.name };
      }
    }
    class Request {
      @ValidateNested() @Type(() => Login) login!: Login;
    }
    expect(createPlain(Login)).toEqual({ name: 'name', password: 'password' });
    expect(createPlain(Request)).toEqual({ login: { name: 'name', password: 'password' } });
  });
});
