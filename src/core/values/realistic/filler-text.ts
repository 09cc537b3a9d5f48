import type { Faker } from '../../../../vendor/faker/core';

// Faker's own `lorem` copies its list of a thousand words for each word that it gives.

export function fillerWords(faker: Faker, min: number, max: number): string {
  const { word: all } = faker.definitions.lorem;
  let text = faker.helpers.arrayElement(all);
  for (let left = faker.number.int({ min, max }); left > 1; left--)
    text += ` ${faker.helpers.arrayElement(all)}`;
  return text;
}

export function fillerSentences(faker: Faker, min: number, max: number): string {
  const sentence = (): string => `${capitalised(fillerWords(faker, 3, 10))}.`;
  let text = sentence();
  for (let left = faker.number.int({ min, max }); left > 1; left--) text += ` ${sentence()}`;
  return text;
}

export function capitalised(words: string): string {
  return words.replace(/^./u, (first) => first.toUpperCase());
}
