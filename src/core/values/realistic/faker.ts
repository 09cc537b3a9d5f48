import type * as Core from '../../../../vendor/faker/core';
import type * as Locales from '../../../../vendor/faker/locales';
import { invalidOption } from '../../errors/errors';
import { demandLargePackages } from '../../errors/missing-package';
import { cached } from '../../support/cache';
import { Stream } from '../../random/stream';
import { cacheTemplates } from './templates';

/** A faker, with the stream that it draws on and the time that its dates are based on. */
export interface SeededFaker {
  readonly faker: Core.Faker;
  readonly stream: Stream;
  now: number;
}

const NEED = "A locale, or a rule's `faker`, needs Faker";

const fakers = { values: new Map<string, SeededFaker>(), shared: new Map<string, SeededFaker>() };

function loaders(): typeof Locales.locales {
  return (demandLargePackages(NEED).fakerLocales() as typeof Locales).locales;
}

function localeNames(): string[] {
  return Object.keys(loaders()).filter((name) => name !== 'base');
}

/** Faker's name for a locale, or undefined if it has none. Throws for one that a browser bundle leaves out. */
export function findLocale(written: string): string | undefined {
  const name = matchLocale(written);
  if (name === undefined || loaders()[name]) return name;
  const bundled = localeNames().filter((other) => loaders()[other]);
  throw invalidOption(
    `The locale '${written}' is left out of browser bundles, to keep them small.\n` +
      `Use one of ${bundled.map((other) => `'${other.replace('_', '-')}'`).join(', ')}, or generate the data in Node.`,
  );
}

/** Matches `de-AT` or `de_at`, or the language alone where faker has no more. */
function matchLocale(written: string): string | undefined {
  const parts = written.toLowerCase().split(/[-_]/);
  const names = localeNames();
  const exactly = (wanted: string): string | undefined => names.find((name) => name.toLowerCase() === wanted);
  const ofLanguage = parts.length === 1 ? names.find((name) => name.startsWith(`${parts[0]}_`)) : undefined;
  return exactly(parts.join('_')) ?? (parts.length <= 2 ? exactly(parts[0]!) : undefined) ?? ofLanguage;
}

/**
 * Our own faker for a locale. The user's faker is another copy altogether.
 * There is one for each `use`, as a shared value may be made half-way through a property's.
 */
export function fakerFor(locale: string, use: 'values' | 'shared'): SeededFaker {
  return fakers[use].get(locale) ?? cached(fakers[use], locale, () => load(findLocale(locale) ?? 'en'));
}

function load(locale: string): SeededFaker {
  const { Faker } = demandLargePackages(NEED).faker() as typeof Core;
  const parts = locale.split('_');
  const chain = new Set([
    ...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('_')),
    'en',
    'base',
  ]);
  const stream = new Stream();
  const randomizer = {
    next: (): number => stream.fraction(),
    seed: (seed: number | number[]): void => void stream.restart([seed].flat()[0] ?? 0),
  };
  const definitions = [...chain].flatMap((name) => loaders()[name] ?? []).map((read) => read());
  const seeded: SeededFaker = { stream, now: 0, faker: new Faker({ locale: definitions, randomizer }) };
  seeded.faker.setDefaultRefDate(() => new Date(seeded.now));
  cacheTemplates(seeded.faker);
  return seeded;
}
