import { once } from '../../core/support/cache';
import { useLargePackages } from '../../core/support/large-packages';

// Every entry point that makes values imports this, except `light`.
useLargePackages({
  faker: (): unknown => require('../../../vendor/faker/core.js'),
  fakerLocales: (): unknown => require('../../../vendor/faker/locales.js'),
  phoneTables: () => ({
    library: require('libphonenumber-js/core') as unknown,
    json: require('libphonenumber-js/metadata.max.json') as unknown,
    examples: require('libphonenumber-js/examples.mobile.json') as unknown,
  }),
  allValidators: once((): unknown => require('class-validator')),
});
