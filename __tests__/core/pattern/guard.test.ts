import { Matches, MinLength, validateSync } from 'class-validator';
import { Check, Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { z as z3 } from 'zod-3';
import { EntityGenerator, Regex, validateEntity } from '../../../src';
import { guardedPattern, matchesPattern, mayStall } from '../../../src/core/pattern/guard';
import { jsonSchema } from '../../../src/entries/json-schema';
import { MODES } from '../../support/modes';

// Without the guard, these tests would never end.

const WORDS = /^([a-zA-Z]+ ?)*$/;
const NEAR_MISS = `${'abcdefghij'.repeat(8)}.`;

class WithMatches {
  @Matches(WORDS) @MinLength(60) description!: string;
}
class WithRegex {
  @Regex(WORDS) @MinLength(60) description!: string;
}
const holding = (description: z.ZodType) => z.object({ description });
const TYPES: [string, object][] = [
  ['class-validator', WithMatches],
  ['@Regex', WithRegex],
  ['Zod 4', holding(z.string().min(60).regex(WORDS))],
  ['a Zod format', holding(z.stringFormat('words', WORDS).min(60))],
  ['a Zod template', holding(z.templateLiteral([z.string().regex(WORDS)]))],
  ['Zod 3', z3.object({ description: z3.string().min(60).regex(WORDS) })],
  [
    'JSON Schema',
    jsonSchema({ properties: { description: { type: 'string', minLength: 60, pattern: WORDS.source } } }),
  ],
];

describe.each(TYPES)('a pattern that backtracks, in %s', (_, subject) => {
  const type = subject as typeof WithMatches;
  test.each(MODES)('gets %s values', (_, options) => {
    for (const { description } of EntityGenerator.createMany(type, 5, {}, options))
      expect(description).toMatch(WORDS);
  });

  test("has a violation that does not stall the user's own validator", () => {
    const texts = EntityGenerator.violations(type, { values: 'realistic', seed: 1 })
      .map(({ entity }) => entity?.description)
      .filter((text) => typeof text === 'string');
    expect(texts.filter((text) => !WORDS.test(text))).not.toEqual([]);
  });

  test('refuses a near miss', () => {
    const entity = EntityGenerator.create(type, { description: NEAR_MISS });
    expect(validateEntity(entity, { type })).toMatchObject([{ path: 'description' }]);
  });
});

test('a pattern within a refinement gets realistic values', () => {
  const type = holding(z.string().refine((text) => /^([a-zA-Z]+ ?)*$/.test(text)));
  for (const { description } of EntityGenerator.createMany(type, 5, {}, { values: 'realistic', seed: 1 }))
    expect(description).toMatch(WORDS);
});

test('a CHECK with such a pattern gets realistic values', () => {
  @Entity()
  @Check(`description ~ '${WORDS.source}'`)
  class Note {
    @PrimaryColumn() id!: number;
    @Column() description!: string;
  }
  const options = { values: 'realistic', seed: 1, strict: true } as const;
  for (const { description } of EntityGenerator.createMany(Note, 20, {}, options))
    expect(description).toMatch(WORDS);
});

test('violations for a pipe do not stall it', () => {
  const cases = EntityGenerator.violations(WithMatches, { validatorOptions: {} });
  expect(cases.map(({ constraint }) => constraint).sort()).toEqual(['matches', 'minLength']);
  for (const { entity } of cases) expect(validateSync(entity)).toHaveLength(1);
});

test("a Zod schema keeps the user's own pattern", () => {
  const schema = z.string().regex(WORDS);
  EntityGenerator.create(schema);
  expect((schema._zod.def.checks![0]!._zod.def as { pattern?: RegExp }).pattern).toBe(WORDS);
});

test.each([
  [WORDS, NEAR_MISS, false],
  [WORDS, NEAR_MISS.slice(0, -1), true],
  [/^(a+)+\1b$/, 'a'.repeat(60), false],
  [/^.*a.*a.*a.*a.*a.*a.*a.*b$/, 'a'.repeat(300), false],
  [/(ab)+c/gy, `x${'ab'.repeat(20)}c`, false],
  [/(ab)+c/g, `x${'ab'.repeat(20)}c`, true],
])('%s is decided', (regex, text, expected) => {
  expect([matchesPattern(regex, text), guardedPattern(regex).test(text)]).toEqual([expected, expected]);
});

test('only a text that takes many steps may stall a pattern', () => {
  expect([NEAR_MISS, `.${NEAR_MISS}`].map((text) => mayStall(WORDS, text))).toEqual([true, false]);
});
