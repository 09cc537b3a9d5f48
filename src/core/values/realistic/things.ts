import type { Faker } from '../../../../vendor/faker/core';
import type { Convention, ConventionTable } from './convention';
import { capitalised, fillerSentences, fillerWords } from './filler-text';
import { exampleDomain, latinLetters } from './people';

const COMPANY =
  /\b(company|companies|organi[sz]ation|business|tenant|supplier|vendor|employer|brand|manufacturer|merchant|shop|store|bank)s?\b/;
const PRODUCT = /\b(product|item|sku|offer|variant|line)s?\b/;

const text = (make: (faker: Faker) => unknown, ...names: string[]): Convention => ({
  names,
  make: ({ faker }) => make(faker),
});
function slug(faker: Faker): string {
  return (
    fillerWords(faker, 2, 2).split(' ').map(latinLetters).filter(Boolean).join('-') ||
    faker.string.alpha({ length: 8, casing: 'lower' })
  );
}

export const THINGS: ConventionTable = {
  street: {
    names: ['streetAddress', 'address', 'addressLine', 'addressLine1', 'address1'],
    within: [/\baddress\b/, 'line1'],
    make: ({ faker }) => faker.location.streetAddress(),
  },
  addressLine2: {
    names: ['address2', 'apartment'],
    within: [/\baddress\b/, 'line2'],
    make: ({ faker }) => faker.location.secondaryAddress(),
  },
  streetName: text((faker) => faker.location.street()),
  houseNumber: text((faker) => faker.location.buildingNumber(), 'buildingNumber', 'streetNumber'),
  city: {
    names: ['town', 'cityName'],
    within: [/\b(city|town)\b/, 'name'],
    make: ({ faker }) => faker.location.city(),
  },
  region: {
    names: ['province', 'county'],
    within: [/\b(address|location|billing|shipping)\b/, 'state'],
    make: ({ faker }) => faker.location.state(),
  },
  postcode: {
    names: ['zip', 'zipCode', 'postalCode'],
    kinds: ['string', 'number'],
    make: ({ faker, kind }) =>
      kind === 'string' ? faker.location.zipCode() : faker.number.int({ min: 10_000, max: 99_999 }),
  },
  country: {
    names: ['countryName'],
    within: [/\bcountry\b/, 'name'],
    make: ({ faker }) => faker.location.country(),
  },
  countryCode: text((faker) => faker.location.countryCode()),
  timeZone: text((faker) => faker.location.timeZone()),
  language: text((faker) => faker.location.language().alpha2, 'languageCode', 'locale', 'lang'),

  company: {
    names: ['organization', 'organisation', 'employer', 'brand', 'manufacturer'],
    within: [COMPANY, 'name'],
    make: ({ faker }) => faker.company.name(),
  },
  department: {
    names: ['category'],
    within: [/\b(department|category)\b/, 'name'],
    make: ({ faker }) => faker.commerce.department(),
  },
  product: { within: [PRODUCT, 'name', 'title'], make: ({ faker }) => faker.commerce.productName() },
  productDescription: {
    within: [PRODUCT, 'description'],
    prose: true,
    make: ({ faker }) => faker.commerce.productDescription(),
  },
  sku: text((faker) => faker.string.alphanumeric({ length: 8, casing: 'upper' }), 'code', 'reference'),
  currency: text((faker) => faker.finance.currencyCode(), 'currencyCode'),
  iban: text((faker) => faker.finance.iban()),
  colour: text((faker) => faker.color.human(), 'color'),

  url: {
    names: ['uri', 'link', 'href'],
    format: 'url',
    make: ({ faker }) => `https://${exampleDomain(faker)}/${slug(faker)}`,
  },
  website: text((faker) => `https://${slug(faker)}.${exampleDomain(faker)}`, 'homepage'),
  imageUrl: {
    names: ['image', 'avatar', 'avatarUrl', 'photo', 'photoUrl', 'picture', 'logo', 'logoUrl', 'thumbnail'],
    make: ({ faker }) => `https://${exampleDomain(faker)}/images/${slug(faker)}.jpg`,
  },
  domain: {
    names: ['domainName', 'host', 'hostname'],
    format: 'domain',
    make: ({ faker }) => `${slug(faker)}.${exampleDomain(faker)}`,
  },
  ip: text((faker) => `203.0.113.${faker.number.int({ min: 1, max: 254 })}`, 'ipAddress'),
  userAgent: text((faker) => faker.internet.userAgent()),
  id: text((faker) => faker.string.uuid(), 'uid', 'uuid', 'guid'),
  token: text((faker) => faker.string.alphanumeric(32), 'secret', 'apiKey', 'hash'),
  slug: text(slug),
  fileName: text((faker) => `${slug(faker)}.${faker.system.commonFileExt()}`),
  version: text((faker) => faker.system.semver()),

  title: {
    names: ['subject', 'headline', 'heading', 'caption'],
    prose: true,
    make: ({ faker }) => capitalised(fillerWords(faker, 2, 5)),
  },
  description: {
    names: ['summary', 'comment', 'note', 'message', 'reason', 'details', 'text'],
    prose: true,
    make: ({ faker }) => fillerSentences(faker, 1, 2),
  },
  content: { names: ['body'], prose: true, make: ({ faker }) => fillerSentences(faker, 3, 3) },
  tag: text((faker) => faker.word.noun(), 'keyword', 'label'),
  name: { prose: true, make: ({ faker }) => capitalised(`${faker.word.adjective()} ${faker.word.noun()}`) },
  /** For any string that nothing else serves. */
  words: { prose: true, make: ({ faker }) => fillerWords(faker, 1, 3) },
};
