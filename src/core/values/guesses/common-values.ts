import { fitText } from '../text/fit-text';

export const COMMON_NUMBERS: readonly number[] = [
  0, 1, -1, 0.5, 1.5, 10, 18, 50, 100, 1000, 2000, 2025, 10_000, 1e6, -100, 1e9, 1.8e9, 1.8e12,
];

/** Strings in the forms that projects most often write a validator of their own for. */
export function commonStrings(name: string, hinted: readonly unknown[]): string[] {
  const word = name.replace(/[^a-z]/gi, '').toLowerCase() || 'value';
  const texts = hinted.filter((value) => typeof value === 'string');
  const lengths = hinted.filter(
    (value): value is number => Number.isInteger(value) && Number(value) > 0 && Number(value) <= 1000,
  );
  return [
    ...texts.flatMap((text) => [text + name, name + text, `${word}@${text}`]),
    ...lengths.flatMap((length) =>
      [length, length + 1].map((size) => fitText(word, { min: size, max: size })),
    ),
    word,
    word.toUpperCase(),
    word.replace(/^./, (first) => first.toUpperCase()),
    `${word}-1`,
    `${word} ${word}`,
    'Passw0rd!',
    'Long-Passw0rd!#2468',
    `${word}@example.com`,
    `https://example.com/${word}`,
    'example.com',
    `/${word}`,
    `${word}.png`,
    '00000000-0000-4000-8000-000000000001',
    '000000000000000000000001',
    '01ARZ3NDEKTSV4RRFFQ69G5FAV',
    '+12025550123',
    '192.0.2.1',
    '#336699',
    '12:00',
    '12:00:00',
    '0 0 * * *',
    '1.0.0',
    '1.50',
    'true',
    '{}',
    'UTC',
    'Europe/London',
    'en',
    'en-US',
    'US',
    'USD',
    'image/png',
    ...Array.from({ length: 16 }, (_, index) => '1234567890123456'.slice(0, index + 1)),
  ];
}
