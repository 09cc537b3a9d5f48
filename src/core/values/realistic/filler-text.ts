import type { Faker } from '../../../../vendor/faker/core';

// Faker's own `lorem` is Latin in most locales, and copies its list of a thousand words for each word that it gives.

const list = (text: string): readonly string[] => text.split(/,\s*/);

const VERBS =
  list(`review, update, plan, prepare, improve, check, finish, share, organize, simplify, approve, draft,
  publish, test, schedule, document, discuss, revise, expand, present, confirm, compare, translate, summarize`);
const ADJECTIVES =
  list(`new, annual, monthly, weekly, quarterly, final, shared, regional, internal, public, updated,
  current, detailed, short, spring, summer, autumn, winter, mobile, online, standard, premium, basic, upcoming`);
const TOPICS =
  list(`sales, marketing, product, support, billing, design, launch, training, hiring, travel, security,
  customer, partner, research, pricing, delivery, website, office, onboarding, release, event, supplier, brand, team`);
const THINGS =
  list(`report, plan, budget, review, guide, schedule, proposal, checklist, survey, summary, roadmap,
  agreement, policy, forecast, newsletter, workshop, campaign, dashboard, overview, process, presentation, handbook`);
const PEOPLE =
  list(`the team, our customers, the finance team, new colleagues, our partners, the board, the client,
  everyone involved, the support team, management`);
const TIMES =
  list(`this week, next week, before Friday, by the end of the month, after the holidays, tomorrow,
  before the launch, next quarter, as soon as possible, after the next meeting`);

/** In a pattern, a capital letter after `%` stands for a word from one of these. */
const PARTS: Readonly<Record<string, readonly string[]>> = {
  V: VERBS,
  A: ADJECTIVES,
  T: TOPICS,
  N: THINGS,
  P: PEOPLE,
  W: TIMES,
};
const patterns = (...all: string[]): readonly (readonly (string | readonly string[])[])[] =>
  all.map((each) => each.split(/%([A-Z])/).map((text, index) => (index % 2 === 0 ? text : PARTS[text]!)));

const PHRASES = patterns('%T %N', '%A %N', '%A %T %N');
const TITLES = patterns('%V the %T %N', '%A %T %N', '%T %N for %P', 'how to %V the %T %N', '%V the %A %N');
const SENTENCES = patterns(
  'we need to %V the %T %N %W',
  'please %V the %A %N %W',
  'the %T %N is ready for %P',
  'this covers the %A %T %N',
  'the %A %N was sent to %P',
  'it helps %P to %V the %T %N',
  'a few details of the %T %N are still open',
  'most of the %A %N stays the same',
  'feedback from %P is expected %W',
  'the next step is to %V the %N with %P',
);
const REMARKS = patterns(
  'Thanks, I will %V the %N %W.',
  'Could you %V the %T %N %W?',
  'Looks good to me, let us show it to %P.',
  'I have a question about the %A %N.',
  'Good point. We can %V it %W.',
  'Has anyone talked to %P about the %T %N?',
  'I agree, the %A %N is much clearer.',
  'Done. The %T %N follows %W.',
);

const inOwnScript = new WeakMap<Faker, boolean>();

function phrase(faker: Faker, all: typeof PHRASES): string {
  let text = '';
  for (const part of faker.helpers.arrayElement(all))
    text += typeof part === 'string' ? part : faker.helpers.arrayElement(part);
  return text;
}

/** Some of the locale's own filler words, if it is written in another script than English. */
function localWords(faker: Faker, min: number, max: number): string | undefined {
  if (!inOwnScript.has(faker))
    inOwnScript.set(
      faker,
      /[^\p{Script=Latin}\P{L}]/u.test(faker.definitions.lorem.word.slice(0, 20).join('')),
    );
  if (!inOwnScript.get(faker)) return undefined;
  const { word: all } = faker.definitions.lorem;
  return Array.from({ length: faker.number.int({ min, max }) }, () => faker.helpers.arrayElement(all)).join(
    ' ',
  );
}

/** Two or three English words. */
export function englishWords(faker: Faker): string {
  return phrase(faker, PHRASES);
}

export function fillerWords(faker: Faker): string {
  return localWords(faker, 1, 3) ?? englishWords(faker);
}

export function fillerTitle(faker: Faker): string {
  return capitalised(localWords(faker, 2, 5) ?? phrase(faker, TITLES));
}

export function fillerSentences(faker: Faker, min: number, max: number): string {
  const sentence = (): string => `${capitalised(localWords(faker, 3, 10) ?? phrase(faker, SENTENCES))}.`;
  let text = sentence();
  for (let left = faker.number.int({ min, max }); left > 1; left--) text += ` ${sentence()}`;
  return text;
}

/** What one person writes to another. */
export function fillerRemark(faker: Faker): string {
  const local = localWords(faker, 3, 10);
  return local === undefined ? phrase(faker, REMARKS) : `${capitalised(local)}.`;
}

export function topicWord(faker: Faker): string {
  return faker.helpers.arrayElement(TOPICS);
}

export function capitalised(words: string): string {
  return words.replace(/^./u, (first) => first.toUpperCase());
}
