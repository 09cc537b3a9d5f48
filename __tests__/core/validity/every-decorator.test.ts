import * as cv from 'class-validator';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { EntityGenerator, UnsatisfiableError } from '../../../src';
import { classWith } from '../../support/entities';
import { MODES } from '../../support/modes';
import { DECORATOR_CASES } from './decorator-cases';

/** Exports that look like decorators, but say how to validate rather than what a value is. */
const STRUCTURAL = /^(Allow|IsOptional|Validate\w*|Validat(or|ion)\w*|MetadataStorage)$/;
/** `npm test` takes one seed, and the first few argument lists of each decorator. */
const [SEEDS, MAX_CASES] = process.env.SUITE === 'long' ? [[1, 2, 3, 4, 5], Infinity] : [[1], 3];

const exported = cv as unknown as Record<string, (...args: unknown[]) => PropertyDecorator>;
const installed = Object.keys(cv).filter(
  (name) => /^[A-Z][a-z]/.test(name) && typeof exported[name] === 'function' && !STRUCTURAL.test(name),
);

/** Version 0.14 takes no list of UUID versions. */
const casesOf = (name: string) =>
  DECORATOR_CASES[name]!.slice(0, MAX_CASES).filter(
    ([first]) => !(process.env.CLASS_VALIDATOR && name === 'IsUUID' && Array.isArray(first)),
  );

// validateSync looks through every class that was ever decorated, so thousands of them would slow it down.
afterEach(() =>
  (
    cv.getMetadataStorage() as unknown as { validationMetadatas: Map<unknown, unknown> }
  ).validationMetadatas.clear(),
);

test('every value decorator of the installed class-validator has cases, and a line in the docs', () => {
  const docs = readFileSync(path.join(__dirname, '../../../docs/reference/class-validator.md'), 'utf8');
  expect(installed.length).toBeGreaterThan(100);
  expect(installed.filter((name) => !DECORATOR_CASES[name]?.length)).toEqual([]);
  expect(installed.filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});

describe.each(MODES)('%s values', (_, options) => {
  test.each(installed)('%s passes validateSync', (name) => {
    const faults = casesOf(name).flatMap((args) => {
      // The type is erased, so the rule alone must do.
      const Subject = classWith(Object, exported[name]!(...args));
      try {
        const made = SEEDS.flatMap((seed) =>
          EntityGenerator.createMany(Subject, 4, {}, { ...options, seed }),
        );
        return made
          .filter((entity) => cv.validateSync(entity).length > 0)
          .map(({ value }) => ({ args, value }));
      } catch (error) {
        if (error instanceof UnsatisfiableError) return [{ args, value: error.message }];
        throw error;
      }
    });
    expect(faults).toEqual([]);
  });
});

test.each(installed)('%s has a violation, and works for each item of an array', (name) => {
  const [args] = DECORATOR_CASES[name]!;
  const Subject = classWith(Object, exported[name]!(...args!));
  expect(EntityGenerator.violations(Subject).map(({ entity }) => cv.validateSync(entity).length)).toEqual([
    1,
  ]);

  const List = classWith(Array, exported[name]!(...args!));
  // Each decorator takes its options in another position, so the flag is set where they all end up.
  for (const rule of cv.getMetadataStorage().getTargetValidationMetadatas(List, '', false, false))
    rule.each = true;
  cv.ArrayMinSize(2)(List.prototype, 'value');
  expect(cv.validateSync(EntityGenerator.create(List))).toEqual([]);
});

(process.env.CLASS_VALIDATOR ? test.skip : test).each(MODES)(
  "%s: a decorator's own validateIf is followed",
  (_, options) => {
    class Contact {
      @cv.IsIn(['email', 'pager']) kind!: string;
      @cv.IsEmail({}, { validateIf: (contact) => contact.kind === 'email' })
      @cv.Matches(/^\d{4}$/, { validateIf: (contact) => contact.kind === 'pager' })
      address!: string;
    }
    const made = ['email', 'pager'].map((kind) => EntityGenerator.create(Contact, { kind }, options));
    expect(made.map(({ address }) => address)).toEqual([
      expect.stringContaining('@'),
      expect.stringMatching(/^\d{4}$/),
    ]);
    expect(EntityGenerator.violations(Contact, options).map(({ constraint }) => constraint)).toEqual(
      expect.arrayContaining(['isEmail', 'matches']),
    );
  },
);
