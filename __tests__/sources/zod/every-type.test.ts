import { z } from 'zod';
import { z as z3 } from 'zod-3';
import { EntityGenerator } from '../../../src';
import { CHECKS_4, PASSIVE_CHECKS } from '../../../src/sources/zod/checks-4';
import { TYPES_3 } from '../../../src/sources/zod/facts-3';
import { TYPES_4 } from '../../../src/sources/zod/facts-4';
import { MODES } from '../../support/modes';
import { CASES_3 } from './cases-3';
import { CASES_4, PROMISED } from './cases-4';
import { IS_OLDER_ZOD } from './older-zod';

const modes = [
  ...MODES,
  ['sparse', { values: 'random', seed: 2, nullProbability: 0.5, collectionSize: [0, 3] }],
] as typeof MODES;

describe.each([
  ['Zod 4', CASES_4, (field: never) => z.object({ field })],
  ['Zod 3', CASES_3, (field: never) => z3.object({ field })],
] as const)('%s', (_, cases, holding) => {
  test.each(Object.entries(cases))('%s', (_, field) => {
    const schema = holding(field as never) as z.ZodType;
    for (const [, options] of modes) {
      const generator = new EntityGenerator(options);
      for (let count = 0; count < 3; count++)
        expect(schema.safeParse(generator.createPlain(schema)).error).toBeUndefined();
      expect(generator.create(schema)).toEqual(expect.any(Object));
    }
  });
});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Zod's internals have no common type
type Part = Record<string, any>;

/** Every object within some schemas, as far as their definitions lead. */
function partsOf(roots: unknown[]): Part[] {
  const found = new Set(roots as Part[]);
  for (const part of found) {
    const def = part._zod?.def ?? part._def ?? part;
    const inner = [...Object.values(def), typeof def.shape === 'function' ? def.shape() : def.shape];
    for (const each of inner) if (typeof each === 'object' && each !== null) found.add(each);
  }
  return [...found];
}

(IS_OLDER_ZOD ? test.skip : test)('the cases have every type and check that Zod 4 exports', () => {
  const others = /Error$|Registry$/;
  const exported = Object.keys(z.core).filter((name) => name.startsWith('$Zod') && !others.test(name));
  const parts = partsOf([...Object.values(CASES_4), PROMISED]).filter((part) => part._zod?.traits);
  const covered = new Set(parts.flatMap((part) => [...part._zod.traits]));
  expect(exported.length).toBeGreaterThan(80);
  expect(exported.filter((name) => !covered.has(name))).toEqual([]);

  const defs = parts.map((part) => part._zod.def);
  expect(defs.filter(({ type }) => type && !(type in TYPES_4))).toEqual([]);
  const opaque = new Set(
    defs
      .map(({ check }) => check)
      .filter((check) => check && !(check in CHECKS_4) && !PASSIVE_CHECKS.includes(check)),
  );
  expect([...opaque].sort()).toEqual(['custom', 'properties', 'property']);
});

test('the cases have every type and check that Zod 3 has', () => {
  const parts = partsOf(Object.values(CASES_3));
  const kinds = Object.values(z3.ZodFirstPartyTypeKind).sort();
  expect(Object.keys(TYPES_3).sort()).toEqual(kinds);
  expect(kinds.filter((kind) => !parts.some((part) => part._def?.typeName === kind))).toEqual([]);

  // Each method that adds a check names its kind in its own source.
  const methods = [z3.ZodString, z3.ZodNumber, z3.ZodBigInt, z3.ZodDate].map(String).join();
  const checks = new Set([...methods.matchAll(/kind: "(\w+)"/g)].map(([, kind]) => kind));
  expect(checks.size).toBeGreaterThan(25);
  expect([...checks].filter((kind) => !parts.some((part) => part.kind === kind))).toEqual([]);
});
