import type { Convention, ConventionTable } from './convention';
import { topicWord } from './filler-text';

/** One of a few common values. Once those are refused or taken, it gets a number. */
function oneOf(values: string, ...names: string[]): Convention {
  const all = values.split(', ');
  return {
    names,
    make: ({ faker, attempt }) =>
      faker.helpers.arrayElement(all) +
      (attempt > 3 ? faker.number.int({ min: 2, max: 10 ** Math.min(attempt, 8) }) : ''),
  };
}

const PAGES = ['pricing', 'about', 'blog', 'docs', 'login', 'signup', 'contact', 'products', 'settings'];

export const STATUS: Convention = oneOf('active, active, active, pending');

/** The short texts that applications keep about their users and visits. */
export const SOFTWARE: ConventionTable = {
  role: { ...oneOf('member, member, member, admin, owner'), within: [/\brole/, 'name'] },
  status: STATUS,
  type: oneOf('standard, default, basic, custom', 'kind'),
  provider: oneOf('google, github, microsoft, apple, email'),
  paymentProvider: oneOf('stripe, paypal, adyen', 'gateway', 'paymentGateway'),
  paymentMethod: oneOf('card, card, bank_transfer, paypal, cash'),
  action: oneOf('create, update, update, view, delete', 'event', 'eventName', 'eventType', 'verb'),
  browser: oneOf('Chrome, Chrome, Chrome, Safari, Safari, Firefox, Edge', 'browserName'),
  os: oneOf('Windows, Windows, macOS, iOS, Android, Linux', 'osName', 'operatingSystem', 'platform'),
  device: oneOf('desktop, desktop, mobile, mobile, laptop, tablet', 'deviceType'),
  screen: oneOf('1920x1080, 1440x900, 1366x768, 390x844, 412x915', 'resolution', 'screenSize'),
  contentType: oneOf('image/png, image/jpeg, application/pdf, text/plain, text/csv', 'mimeType', 'mime'),
  httpMethod: oneOf('GET, GET, POST, PUT, DELETE', 'requestMethod'),
  utmSource: oneOf('google, newsletter, facebook, linkedin'),
  utmMedium: oneOf('cpc, email, social, organic'),
  urlPath: {
    names: ['path', 'pathname', 'route'],
    make: ({ faker, attempt }) =>
      `/${faker.helpers.arrayElement(PAGES)}${attempt > 0 || faker.datatype.boolean() ? `/${topicWord(faker)}` : ''}` +
      (attempt > 1 ? `-${faker.number.int(10 ** Math.min(attempt, 8))}` : ''),
  },
  urlQuery: { names: ['queryString', 'referrerQuery'], make: ({ faker }) => `ref=${topicWord(faker)}` },
};
