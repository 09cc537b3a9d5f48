import { z } from 'zod';
import { z as z3 } from 'zod-3';
import { EntityGenerator } from '../../../src';
import { trial } from '../../support/witnesses';
import { zodCode } from './witnessed-schema';

test.each([
  ['Zod 4', z],
  ['Zod 3', z3],
])('%s schemas that are built round a witness get valid input, and hardly any is refused', (_, zod) => {
  const { invalid, refused, refusedShare } = trial((witness, other, choices) => {
    const shown = zodCode(witness, other, choices);
    const schema = new Function('z', `return ${shown}`)(zod) as z.ZodType;
    return {
      shown,
      accepts: (value) => schema.safeParse(value).success,
      generate: (options) => EntityGenerator.createPlain(schema, undefined, options),
    };
  });
  expect(invalid).toEqual([]);
  expect(refusedShare < 0.01 ? [] : refused).toEqual([]);
});
