import type { Faker } from '../../../../vendor/faker/core';
import type { Convention, ConventionTable } from './convention';
import { fillerRemark, fillerSentences, fillerWords } from './filler-text';
import { exampleDomain } from './people';
import { naming, slug, ownSlug } from './slugs';
import { STATUS } from './software';

const COMPANY =
  /\b(company|companies|organi[sz]ation|business|tenant|supplier|vendor|employer|brand|manufacturer|merchant|shop|store|bank|org|workspace|legal|shipper|publisher|agency)s?\b/;
const PRODUCT = /\b(product|item|sku|offer|variant|line)s?\b/;

const text = (make: (faker: Faker) => unknown, ...names: string[]): Convention => ({
  names,
  make: ({ faker }) => make(faker),
});

const DOCUMENT =
  /\b(invoice|order|receipt|note|quote|estimate|bill|ticket|booking|contract|shipment|payment)s?\b/;
const REMARK = /\b(comment|message|reply|replie|review|chat)s?\b/;
const CURRENCIES = ['USD', 'USD', 'USD', 'EUR', 'EUR', 'GBP', 'CAD', 'AUD', 'CHF', 'JPY'];
const LANGUAGES = ['en', 'en', 'en', 'en', 'de', 'fr', 'es', 'pt', 'it', 'ja'];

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
  /** A region where the object has an address, and otherwise a status. */
  state: {
    late: true,
    make: (context) =>
      ['city', 'postcode', 'street', 'country'].some((each) => context.siblings(each).length > 0)
        ? context.faker.location.state()
        : STATUS.make(context),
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
  language: {
    names: ['languageCode', 'locale', 'lang'],
    make: ({ faker, attempt }) =>
      attempt > 0 ? faker.location.language().alpha2 : faker.helpers.arrayElement(LANGUAGES),
  },

  company: {
    names: ['organization', 'organisation', 'employer', 'brand', 'manufacturer'],
    within: [COMPANY, 'name'],
    make: naming('company'),
  },
  department: {
    names: ['category'],
    within: [/\b(department|category|categories)\b/, 'name'],
    make: naming('department'),
  },
  team: {
    within: [/\bteams?\b/, 'name'],
    make: naming('team'),
  },
  product: { within: [PRODUCT, 'name', 'title'], make: naming('product') },
  productDescription: {
    within: [PRODUCT, 'description'],
    prose: true,
    make: ({ faker }) => faker.commerce.productDescription(),
  },
  sku: text((faker) => faker.string.alphanumeric({ length: 8, casing: 'upper' }), 'code', 'reference'),
  invoiceNumber: {
    names: ['invoiceNo', 'orderNumber', 'orderNo', 'receiptNumber', 'documentNumber', 'trackingNumber'],
    within: [DOCUMENT, 'number'],
    make: ({ faker }) => faker.string.numeric({ length: 7, allowLeadingZeros: false }),
  },
  serialNumber: text(
    (faker) => faker.string.numeric({ length: 9, allowLeadingZeros: false }),
    'number',
    'vatId',
    'taxId',
  ),
  currency: {
    names: ['currencyCode'],
    make: ({ faker, attempt }) =>
      attempt > 0 ? faker.finance.currencyCode() : faker.helpers.arrayElement(CURRENCIES),
  },
  iban: text((faker) => faker.finance.iban()),
  colour: text((faker) => faker.color.human(), 'color'),

  url: {
    names: ['uri', 'link', 'href'],
    format: 'url',
    make: ({ faker }) => `https://${exampleDomain(faker)}/${slug(faker)}`,
  },
  website: text((faker) => `https://${slug(faker)}.${exampleDomain(faker)}`, 'homepage'),
  imageUrl: {
    names: [
      'image',
      'avatar',
      'avatarUrl',
      'photo',
      'photoUrl',
      'picture',
      'logo',
      'logoUrl',
      'thumbnail',
      'photoPath',
      'imagePath',
    ],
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
  token: text(
    (faker) => faker.string.alphanumeric(32),
    'secret',
    'apiKey',
    'hash',
    'key',
    'digest',
    'salt',
    'signature',
    'checksum',
  ),
  slug: { names: ['permalink', 'subdomain'], late: true, make: ownSlug },
  fileName: text((faker) => `${slug(faker)}.${faker.system.commonFileExt()}`, 'file', 'filePath'),
  version: text((faker) => faker.system.semver()),

  title: {
    names: ['subject', 'headline', 'heading', 'caption'],
    prose: true,
    make: naming('title'),
  },
  description: {
    names: ['summary', 'note', 'reason', 'details', 'text', 'footer', 'excerpt', 'memo', 'instructions'],
    prose: true,
    make: ({ faker }) => fillerSentences(faker, 1, 2),
  },
  comment: {
    names: ['message', 'reply', 'feedback', 'remark'],
    within: [REMARK, 'body', 'content', 'text'],
    prose: true,
    make: ({ faker }) => fillerRemark(faker),
  },
  content: { names: ['body'], prose: true, make: ({ faker }) => fillerSentences(faker, 3, 3) },
  tag: {
    names: ['keyword', 'label'],
    within: [/\b(tag|label)s?\b/, 'name'],
    make: naming('tag'),
  },
  name: {
    prose: true,
    make: naming('name'),
  },
  /** For any string that nothing else serves. */
  words: {
    prose: true,
    make: ({ faker, attempt }) =>
      attempt > 1 ? `${faker.word.adjective()} ${fillerWords(faker)}` : fillerWords(faker),
  },
};
