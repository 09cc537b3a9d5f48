import { PASSWORD, samples, spaceOf } from './support/spaces';

test.each([/^cat$/, /^dog$/, /^\d{10}$/, /^x{40}$/])('the alternative %s turns up often', (alternative) => {
  const drawn = samples(spaceOf(/^(cat|dog|\d{10}|x{40})$/), 400);
  expect(drawn.filter((text) => alternative.test(text)).length).toBeGreaterThan(40);
});

test('lengths vary but stay ordinary in a wide range', () => {
  const lengths = new Set(samples(spaceOf(PASSWORD, 0, 65_535), 500).map((text) => text.length));
  expect([...lengths].sort((a, b) => a - b)).toEqual(Array.from({ length: 21 }, (_, i) => 8 + i));
});

test('a wildcard gives all of printable ASCII and nothing else', () => {
  const chars = new Set(samples(spaceOf(/^.+$/su), 500).join(''));
  expect([...chars].join('')).toMatch(/^[ -~]{95}$/);
});

test('another script is used only where it is needed', () => {
  for (const text of samples(spaceOf(/^\p{Script=Greek}{2}\p{L}\t.$/u), 50)) {
    expect(text).toMatch(/^\p{L}{2}[a-zA-Z]\t[ -~]$/u);
  }
});

test('the same choices give the same strings, whatever was asked before', () => {
  const used = spaceOf(PASSWORD);
  used.near('password');
  used.nth(5000);
  expect(samples(used, 20)).toEqual(samples(spaceOf(PASSWORD), 20));
});
