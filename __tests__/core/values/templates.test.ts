import { cacheTemplates } from '../../../src/core/values/realistic/templates';
import { Faker } from '../../../vendor/faker/core';
import { locales } from '../../../vendor/faker/locales';

// The two draw different numbers of times, so each is given a randomizer that always says the same.
const fakerOf = (locale: string, drawn: number) =>
  new Faker({
    locale: [locale, 'en', 'base'].map((name) => locales[name]!()),
    randomizer: { next: () => drawn, seed: () => {} },
  });

const outcome = (make: () => string) => {
  try {
    return make();
  } catch (error) {
    return `threw ${(error as Error).message}`;
  }
};

const templated = (faker: Faker) =>
  [
    () => faker.person.lastName(),
    () => faker.person.jobTitle(),
    () => faker.person.bio(),
    () => faker.location.city(),
    () => faker.location.streetAddress(true),
    () => faker.company.name(),
    () => faker.commerce.productName(),
    () => faker.commerce.productDescription(),
    ...[
      'plain {{ text }} and {{Upper.case}}',
      '{{person.firstName}} {{location.city_suffix}} {{person.firstName}}',
      '{{number.int({"min":3,"max":9})}} {{person.lastName}}',
      '{{helpers.arrayElement(["{{person.firstName}}"])}}',
      '{{airline.airline.name}} {{science.unit}}',
      '{{no.such}}',
    ].map((template) => () => faker.helpers.fake(template)),
  ].map(outcome);

test.each(['en', 'de', 'ja', 'pt_BR', 'ru', 'ar', 'az'])(
  'templates give what Faker gives, in %s',
  (locale) => {
    for (const drawn of [0.01, 0.3, 0.6, 0.97]) {
      const ours = fakerOf(locale, drawn);
      cacheTemplates(ours);
      const expected = templated(fakerOf(locale, drawn));
      expect([templated(ours), templated(ours)]).toEqual([expected, expected]);
    }
  },
);
