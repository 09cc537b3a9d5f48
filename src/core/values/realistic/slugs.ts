import type { Faker } from '../../../../vendor/faker/core';
import type { Convention, ConventionContext } from './convention';
import { capitalised, englishWords, fillerTitle, topicWord } from './filler-text';
import { latinLetters, PEOPLE } from './people';

/** The conventions whose values a slug follows, the best first. */
const NAMING = {
  title: fillerTitle,
  name: (faker: Faker, attempt: number): string =>
    capitalised(attempt > 1 ? `${faker.word.adjective()} ${faker.word.noun()}` : englishWords(faker)),
  company: (faker: Faker): string => faker.company.name(),
  product: (faker: Faker): string => faker.commerce.productName(),
  department: (faker: Faker): string => faker.commerce.department(),
  team: (faker: Faker, attempt: number): string =>
    capitalised(attempt > 0 ? englishWords(faker) : `${topicWord(faker)} team`),
  tag: (faker: Faker, attempt: number): string => (attempt > 0 ? faker.word.noun() : topicWord(faker)),
};
type NameKind = keyof typeof NAMING;
const NAMINGS = Object.keys(NAMING) as NameKind[];
/** How many attempts at a unique name its slug can follow. */
const MAX_FOLLOWED = 6;

function sharedName(context: ConventionContext, id: NameKind, attempt: number): string {
  return context.shared(`${id} ${attempt}`, (faker) => NAMING[id](faker, attempt));
}

/** A name that the object's slug can draw too. Like an email, the slug then stays as it is when the name is overridden. */
export function naming(id: NameKind): Convention['make'] {
  return (context) =>
    context.siblings('slug').length > 0
      ? sharedName(context, id, context.attempt)
      : NAMING[id](context.faker, context.attempt);
}

function slugOf(words: string): string {
  return words
    .split(/[\s/_-]+/)
    .map(latinLetters)
    .filter(Boolean)
    .join('-');
}

export function slug(faker: Faker): string {
  return englishWords(faker).replaceAll(' ', '-');
}

function followedName(context: ConventionContext): string | undefined {
  const id = NAMINGS.find((each) => context.siblings(each).length > 0);
  if (!id)
    return context.siblings('fullName').length > 0 ? (PEOPLE.fullName!.make(context) as string) : undefined;
  const names = context.siblings(id);
  for (let attempt = 0; attempt < MAX_FOLLOWED; attempt++)
    if (names.includes(sharedName(context, id, attempt))) return sharedName(context, id, attempt);
  return sharedName(context, id, 0);
}

export function ownSlug(context: ConventionContext): string {
  const { faker, attempt } = context;
  const words = slugOf(followedName(context) ?? '') || slug(faker);
  return attempt > 0
    ? `${words}-${faker.number.int({ min: 2, max: 10 ** Math.min(attempt + 1, 8) })}`
    : words;
}
