import type { Faker } from '../../../vendor/faker/core';
import type { Convention, ConventionTable } from './convention';
import { exampleDomain, latinLetters } from './people';

const COMPANY =
  /\b(company|companies|organi[sz]ation|business|tenant|supplier|vendor|employer|brand|manufacturer|merchant|shop|store|bank)s?\b/;
const PRODUCT = /\b(product|item|sku|offer|variant|line)s?\b/;

const text = (make: (faker: Faker) => unknown, ...names: string[]): Convention => ({
  names,
  make: ({ faker }) => make(faker),
});
const number = (min: number, max: number, fractionDigits: number, ...names: string[]): Convention => ({
  names,
  kinds: ['number', 'string'],
  make: ({ faker }) => faker.number.float({ min, max, fractionDigits }),
});

function slug(faker: Faker): string {
  return (
    faker.lorem.words(2).split(' ').map(latinLetters).filter(Boolean).join('-') ||
    faker.string.alpha({ length: 8, casing: 'lower' })
  );
}

function capitalised(words: string): string {
  return words.replace(/^./u, (first) => first.toUpperCase());
}

export const THINGS: ConventionTable = {
  street: {
    ...text(
      (faker) => faker.location.streetAddress(),
      'streetAddress',
      'address',
      'addressLine',
      'addressLine1',
      'address1',
    ),
    within: [/\baddress\b/, 'line1'],
  },
  addressLine2: {
    ...text((faker) => faker.location.secondaryAddress(), 'address2', 'apartment'),
    within: [/\baddress\b/, 'line2'],
  },
  streetName: text((faker) => faker.location.street()),
  houseNumber: text((faker) => faker.location.buildingNumber(), 'buildingNumber', 'streetNumber'),
  city: {
    ...text((faker) => faker.location.city(), 'town', 'cityName'),
    within: [/\b(city|town)\b/, 'name'],
  },
  region: {
    ...text((faker) => faker.location.state(), 'province', 'county'),
    within: [/\b(address|location|billing|shipping)\b/, 'state'],
  },
  postcode: text((faker) => faker.location.zipCode(), 'zip', 'zipCode', 'postalCode'),
  country: { ...text((faker) => faker.location.country(), 'countryName'), within: [/\bcountry\b/, 'name'] },
  countryCode: text((faker) => faker.location.countryCode()),
  latitude: number(-90, 90, 4, 'lat'),
  longitude: number(-180, 180, 4, 'lng', 'lon'),
  timeZone: text((faker) => faker.location.timeZone()),
  language: text((faker) => faker.location.language().alpha2, 'languageCode', 'locale', 'lang'),

  company: {
    ...text(
      (faker) => faker.company.name(),
      'organization',
      'organisation',
      'employer',
      'brand',
      'manufacturer',
    ),
    within: [COMPANY, 'name'],
  },
  department: {
    ...text((faker) => faker.commerce.department(), 'category'),
    within: [/\b(department|category)\b/, 'name'],
  },
  product: { ...text((faker) => faker.commerce.productName()), within: [PRODUCT, 'name', 'title'] },
  productDescription: {
    ...text((faker) => faker.commerce.productDescription()),
    within: [PRODUCT, 'description'],
    prose: true,
  },
  sku: text((faker) => faker.string.alphanumeric({ length: 8, casing: 'upper' }), 'code', 'reference'),
  price: number(1, 999, 2, 'amount', 'cost', 'total', 'subtotal', 'fee', 'balance'),
  salary: number(25_000, 150_000, 0, 'income'),
  currency: text((faker) => faker.finance.currencyCode(), 'currencyCode'),
  iban: text((faker) => faker.finance.iban()),
  quantity: number(1, 10, 0, 'qty'),
  count: number(0, 100, 0, 'stock'),
  rating: number(1, 5, 0, 'stars'),
  percentage: number(0, 100, 0, 'percent', 'discount'),
  colour: text((faker) => faker.color.human(), 'color'),

  url: {
    ...text((faker) => `https://${exampleDomain(faker)}/${slug(faker)}`, 'uri', 'link', 'href'),
    format: 'url',
  },
  website: text((faker) => `https://${slug(faker)}.${exampleDomain(faker)}`, 'homepage'),
  imageUrl: text(
    (faker) => `https://${exampleDomain(faker)}/images/${slug(faker)}.jpg`,
    'image',
    'avatar',
    'avatarUrl',
    'photo',
    'photoUrl',
    'picture',
    'logo',
    'logoUrl',
    'thumbnail',
  ),
  domain: {
    ...text((faker) => `${slug(faker)}.${exampleDomain(faker)}`, 'domainName', 'host', 'hostname'),
    format: 'domain',
  },
  ip: text((faker) => `203.0.113.${faker.number.int({ min: 1, max: 254 })}`, 'ipAddress'),
  userAgent: text((faker) => faker.internet.userAgent()),
  id: text((faker) => faker.string.uuid(), 'uuid', 'guid'),
  token: text((faker) => faker.string.alphanumeric(32), 'secret', 'apiKey', 'hash'),
  slug: text(slug),
  fileName: text((faker) => `${slug(faker)}.${faker.system.commonFileExt()}`),
  version: text((faker) => faker.system.semver()),

  title: {
    ...text(
      (faker) => capitalised(faker.lorem.words({ min: 2, max: 5 })),
      'subject',
      'headline',
      'heading',
      'caption',
    ),
    prose: true,
  },
  description: {
    ...text(
      (faker) => faker.lorem.sentences({ min: 1, max: 2 }),
      'summary',
      'comment',
      'note',
      'message',
      'reason',
      'details',
      'text',
    ),
    prose: true,
  },
  content: { ...text((faker) => faker.lorem.paragraph(), 'body'), prose: true },
  tag: text((faker) => faker.word.noun(), 'keyword', 'label'),
  name: { ...text((faker) => capitalised(`${faker.word.adjective()} ${faker.word.noun()}`)), prose: true },
  /** For any string that nothing else serves. */
  words: { ...text((faker) => faker.lorem.words({ min: 1, max: 3 })), prose: true },
};
