import * as cv from 'class-validator';
import { readFileSync } from 'node:fs';
import { EntityGenerator, Field, Key, Range, StringLength, Unique } from '../../../src';
import { BUILT_IN_CONVENTIONS, matchConvention } from '../../../src/core/values/realistic/match-convention';
import { locales } from '../../../vendor/faker/locales';
import { errorOf, expectValid } from '../../support/entities';

const { create, createMany } = EntityGenerator;
const realistic = { values: 'realistic', seed: 3 } as const;
const english = locales.en!() as { person: { last_name: { generic: string[] } } };
const letters = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');

class User {
  @Field() updatedAt!: Date;
  @cv.IsEmail() email!: string;
  @Field() first_name!: string;
  @Field() LastName!: string;
  @Field() name!: string;
  @Field() managerEmail!: string;
  @Field() phone!: string;
  @Field() city!: string;
  @Field() zipCode!: string;
  @Field() website!: string;
  @Field() age!: number;
  @Field() dateOfBirth!: Date;
  @Field() createdAt!: Date;
  @Field() description!: string;
}

test.each([
  ['User', 'FIRST_NAME', 'string', 'firstName'],
  ['CreateCustomerDto', 'name', 'string', 'fullName'],
  ['Company', 'name', 'string', 'company'],
  ['Product', 'name', 'string', 'product'],
  ['Product', 'description', 'string', 'productDescription'],
  ['UserGroup', 'name', 'string', 'name'],
  ['User', 'companyName', 'string', 'company'],
  ['Order', 'customerName', 'string', 'fullName'],
  ['Order', 'billingAddressLine1', 'string', 'street'],
  ['Order', 'shipping_postal_code', 'string', 'postcode'],
  ['Address', 'state', 'string', 'region'],
  ['Order', 'state', 'string', 'state'],
  ['Order', 'unitPrice', 'number', 'price'],
  ['User', 'emails', 'string', 'email'],
  ['User', 'ipAddress', 'string', 'ip'],
  ['User', 'avatarURL', 'string', 'imageUrl'],
  ['User', 'page', 'number', 'page'],
  ['User', 'email', 'number', undefined],
] as const)('%s.%s, a %s, follows %s', (className, name, kind, id) => {
  expect(matchConvention({ className, name, kind, formats: [] })?.id).toBe(id);
});

describe('one entity hangs together', () => {
  test('a slug follows the title, a state suits its object, and text is English', () => {
    class Venue {
      @Field() slug!: string;
      @Field() title!: string;
      @Field() city!: string;
      @Field() state!: string;
      @Field() description!: string;
    }
    class Job {
      @Field() state!: string;
    }
    const options = { values: 'realistic', seed: 1 } as const;
    const venue = EntityGenerator.create(Venue, {}, options);
    expect(venue).toMatchObject({
      slug: venue.title.toLowerCase().replaceAll(' ', '-'),
      state: expect.stringMatching(/^[A-Z]/),
    });
    expect(venue.description).toMatch(/\b(the|is)\b/i);
    expect(EntityGenerator.create(Job, {}, options).state).toMatch(/^(active|pending)$/);
  });

  const now = new Date('2030-06-01');
  const users = createMany(User, 200, {}, { ...realistic, now });

  test('name and email agree, and differ from those of others', () => {
    for (const user of users) {
      expect(user.name).toBe(`${user.first_name} ${user.LastName}`);
      expect(user.email).toMatch(
        new RegExp(`^${letters(user.first_name)}\\.${letters(user.LastName)}@example\\.(com|net|org)$`),
      );
      expect(english.person.last_name.generic).toContain(user.LastName.split('-')[0]);
    }
    expect(
      users.filter(({ email, managerEmail }) => email.split('@')[0] === managerEmail.split('@')[0]),
    ).toEqual([]);
    expect(new Set(users.map(({ name }) => name)).size).toBeGreaterThan(195);
  });

  test('dates are in order, and age follows birth', () => {
    expect(users.filter(({ createdAt, updatedAt }) => !(createdAt <= updatedAt && updatedAt <= now))).toEqual(
      [],
    );
    expect(
      users.filter(
        ({ age, dateOfBirth }) =>
          Math.abs((+now - +dateOfBirth) / 31_556_952_000 - age - 0.5) > 0.51 || age < 18,
      ),
    ).toEqual([]);
    const createdAt = new Date('2099-01-01');
    expect(+create(User, { createdAt }, realistic).updatedAt).toBeGreaterThanOrEqual(+createdAt);
  });

  test('addresses are reserved ones', () => {
    expect(
      users.filter(({ website }) => !/\.example\.(com|net|org)$/.test(new URL(website).hostname)),
    ).toEqual([]);
  });
});

test('constraints win, and keep what they can', () => {
  class Product {
    @Key() id!: number;
    @cv.IsUppercase() name!: string;
    @StringLength(300, { min: 250 }) description!: string;
    @cv.IsInt() price!: number;
    @Range(5000, 6000) total!: number;
    @cv.Matches(/^X\d$/) city!: string;
    @cv.IsDateString() createdAt!: string;
    @cv.IsEmail() contact!: string;
  }
  for (const product of createMany(Product, 50, {}, realistic)) {
    expect(expectValid(product)).toMatchObject({
      name: expect.stringMatching(/^[A-Z-]+ [A-Z]+ [A-Z]+$/),
      description: expect.stringMatching(/^(\S+ ){20}/),
      contact: expect.stringMatching(/^[a-z]+\.[a-z]+@/),
    });
    expect(product.price).toBeLessThan(1000);
  }
});

test('unique values stay realistic', () => {
  class Account {
    @Unique() email!: string;
    @Unique() firstName!: string;
  }
  const accounts = createMany(Account, 1000, {}, realistic);
  expect([
    new Set(accounts.map(({ email }) => email)).size,
    new Set(accounts.map(({ firstName }) => firstName)).size,
  ]).toEqual([1000, 1000]);
  expect(accounts.filter(({ firstName }) => /\d/.test(firstName)).length).toBeLessThan(10);
});

describe('locales', () => {
  test.each([
    ['de', /^\+49/, /^[\p{Script=Latin}' -]+$/u],
    ['de-AT', /^\+43/, /^[\p{Script=Latin}' -]+$/u],
    ['ja', /^\+81/, /^[^a-z]+$/i],
  ])('%s', (locale, phone, name) => {
    expect(create(User, {}, { ...realistic, locale })).toMatchObject({
      phone: expect.stringMatching(phone),
      LastName: expect.stringMatching(name),
    });
  });

  test.each(Object.keys(locales).filter((name) => name !== 'base'))(
    '%s gives valid, complete entities',
    (locale) => {
      for (const user of createMany(User, 3, {}, { ...realistic, locale })) {
        expect(Object.values(expectValid(user)).filter((value) => !value)).toEqual([]);
        expect(user.email).toMatch(/^\w+\.\w+@example/);
      }
    },
  );

  test('an unknown one is refused', () => {
    expect(errorOf(() => create(User, {}, { locale: 'xx' })).code).toBe('INVALID_OPTION');
  });

  test("reach a rule's faker, in any mode, which follows the seed", () => {
    const city = (locale: string) =>
      create(User, { city: ({ faker }) => faker.location.city() }, { locale, seed: 1 }).city;
    expect([city('ja') === city('ja'), /[a-z]/i.test(city('ja')), /[a-z]/i.test(city('en'))]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe('conventions', () => {
  test('are all in the docs', () => {
    const docs = readFileSync(`${__dirname}/../../../docs/guides/random-values.md`, 'utf8');
    expect(Object.keys(BUILT_IN_CONVENTIONS).filter((id) => !docs.includes(`\`${id}\``))).toEqual([]);
  });

  const userWith = (conventions: object, more = {}) =>
    create(User, {}, { ...realistic, conventions: conventions as never, ...more });

  test('can be disabled, aliased or added, in any spelling', () => {
    expect(
      userWith({
        zip_code: false,
        city: 'email',
        'User.description': ({ index }: { index: number }) => `no. ${index}`,
      }),
    ).toMatchObject({
      zipCode: expect.stringMatching(/^\w{8,16}$/),
      city: expect.stringContaining('@example.'),
      description: 'no. 0',
    });
  });

  test('one that replaces a built-in reaches all its names, and constraints still win', () => {
    expect(userWith({ postcode: () => 'BA1', email: () => 'not an address' })).toMatchObject({
      zipCode: 'BA1',
      managerEmail: 'not an address',
      email: expect.stringContaining('@'),
    });
  });

  test('layer by name', () => {
    const generator = new EntityGenerator({
      ...realistic,
      conventions: { city: () => 'Bath', zipCode: () => 'instance' },
    });
    expect(generator.create(User, {}, { conventions: { zip_code: () => 'call' } })).toMatchObject({
      city: 'Bath',
      zipCode: 'call',
    });
  });

  test('an alias to nothing is refused', () => {
    expect(errorOf(() => userWith({ city: 'emial' })).message).toMatch(
      /"emial", which is no convention.\nUse "email"/,
    );
  });
});
