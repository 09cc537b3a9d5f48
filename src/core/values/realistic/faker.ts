import type * as Core from '../../../../vendor/faker/core';
import type * as Locales from '../../../../vendor/faker/locales';
import { invalidOption } from '../../errors/errors';
import { demandLargePackages } from '../../errors/missing-package';
import { cached } from '../../support/cache';
import { define } from '../../support/properties';
import { Stream } from '../../random/stream';
import { cacheTemplates } from './templates';

/** A faker, with the stream that it draws on and the time that its dates are based on. */
export interface SeededFaker {
  readonly faker: Core.Faker;
  readonly stream: Stream;
  now: number;
}

/** An instance of any recent version of Faker. */
export interface FakerInstance {
  readonly rawDefinitions: object;
  seed(): unknown;
}

const NEED = "A locale, or a rule's `faker`, needs Faker";

const fakers = { values: new Map<string, SeededFaker>(), shared: new Map<string, SeededFaker>() };
const twins = { values: new WeakMap<object, SeededFaker>(), shared: new WeakMap<object, SeededFaker>() };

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
 * The faker for a locale, from our own copy of the package, or a twin of the user's instance.
 * There is one for each `use`, as a shared value may be made half-way through a property's.
 */
export function fakerFor(source: string | FakerInstance, use: 'values' | 'shared'): SeededFaker {
  if (typeof source !== 'string')
    return twins[use].get(source) ?? cached(twins[use], source, () => twinOf(source));
  return fakers[use].get(source) ?? cached(fakers[use], source, () => load(findLocale(source) ?? 'en'));
}

function load(locale: string): SeededFaker {
  const { Faker } = demandLargePackages(NEED).faker() as typeof Core;
  const parts = locale.split('_');
  const chain = new Set([
    ...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('_')),
    'en',
    'base',
  ]);
  const seeded = construct(
    Faker,
    [...chain].flatMap((name) => loaders()[name] ?? []).map((read) => read()),
  );
  cacheTemplates(seeded.faker);
  return seeded;
}

/** Seeding the user's own instance would change what it gives their other code, so one is made of the same class and locales. */
function twinOf(original: FakerInstance): SeededFaker {
  const seeded = construct(original.constructor as typeof Core.Faker, [
    original.rawDefinitions as Core.Faker['rawDefinitions'],
  ]);
  for (const [name, added] of Object.entries(original))
    if (!(name in seeded.faker)) define(seeded.faker, name, added);
  return seeded;
}

function construct(Faker: typeof Core.Faker, locale: Core.Faker['rawDefinitions'][]): SeededFaker {
  const stream = new Stream();
  const randomizer = {
    next: (): number => stream.fraction(),
    seed: (seed: number | number[]): void => void stream.restart([seed].flat()[0] ?? 0),
  };
  const seeded: SeededFaker = { stream, now: 0, faker: new Faker({ locale, randomizer }) };
  seeded.faker.setDefaultRefDate(() => new Date(seeded.now));
  return seeded;
}
