import { readArguments, type SeedCommand } from '../../src/cli/arguments';
import { envValue } from '../../src/cli/env-file';
import { needsConfirmation } from '../../src/cli/seed-command';
import type { SeedConfig } from '../../src/db/seed-database';

const read = (line: string, config?: SeedConfig) => readArguments(line.split(' '), {}, config) as SeedCommand;

describe('.env', () => {
  const urlIn = (text: string, env = {}) => envValue(text, 'URL', env, '.env');

  test.each([
    ['URL=a://b', 'a://b'],
    ['export URL = "a://b" # local\r\nOTHER=1\r\n', 'a://b'],
    ["# URL=old\nURL='a://b#c'", 'a://b#c'],
    ['URL=a://b  # local', 'a://b'],
    ['URL=first\nURL=last', 'last'],
    ['KEY="one\nURL=inside\n"\n', undefined],
    ['URL=a://me:pa$word@b', 'a://me:pa$word@b'],
    ['URL="a://${USER}@${HOST}:${PORT:-5}/\\${x}"\nHOST=${NAME}\nNAME=b\nUSER=file', 'a://me@b:5/${x}'],
  ])('%j gives %j', (text, url) => expect(urlIn(text, { USER: 'me' })).toBe(url));

  test.each(['URL=${HOST}', 'URL=${HOST}\nHOST=${HOST}'])('%j is refused', (text) =>
    expect(() => urlIn(text)).toThrow(/in \.env uses \$\{HOST\}, which has no value/),
  );

  test('is read only when there is no other URL', () => {
    const saved = () => ({ url: 'saved.db', file: '.env' });
    const location = (args: string[], env = {}) =>
      (readArguments(args, env, {}, saved) as SeedCommand).url.location;
    expect([
      location(['seed']),
      location(['seed'], { DATABASE_URL: 'set.db' }),
      location(['seed', 'a.db']),
    ]).toEqual(['saved.db', 'set.db', 'a.db']);
  });
});

test('flags outrank the config', () => {
  const config = { tables: { orgs: 5, users: 9 }, locale: 'de', seed: 1, tenant: 'orgs', exclude: ['a'] };
  expect(read('seed dev.db users=2 --locale fr --exclude b', config)).toMatchObject({
    wanted: { named: { orgs: 5, users: 2 }, others: undefined, exclude: ['b'] },
    options: { locale: 'fr', seed: 1, tenant: 'orgs', values: 'realistic' },
  });
  expect(
    ['seed dev.db', 'seed dev.db --rows 3'].map((line) => read(line, { tables: 7 }).wanted.others),
  ).toEqual([7, 3]);
});

test('a run is dated from today, unless it has a seed or a date', () => {
  const age = Date.now() - read('seed dev.db').options.now!.getTime();
  expect(age > -1000 && age < 86_401_000).toBe(true);
  expect(read('seed dev.db --seed 1').options.now).toBeUndefined();
  expect(read('seed dev.db --values named').options.now).toBeUndefined();
  expect(read('seed dev.db --now 2024-02-29').options.now).toEqual(new Date('2024-02-29T00:00Z'));
  expect(read('seed dev.db --now 2024-02-29T10:00+02:00').options.now).toEqual(new Date('2024-02-29T08:00Z'));
});

test.each([
  ['--now 2025-02-29', /--now is "2025-02-29"/],
  ['--now 01/02/2025', /such as 2026-06-30/],
  ['--reset --dry-run', /do not go together/],
  ['--reset --output a.sql', /do not go together/],
])('%s is refused', (flags, message) => expect(() => read(`seed dev.db ${flags}`)).toThrow(message));

test('--reset asks even on this machine', () => {
  expect(
    ['--reset', '--reset --yes'].map((flags) => needsConfirmation(read(`seed dev.db ${flags}`))),
  ).toEqual([true, false]);
});
