import { validateSync } from 'class-validator';
import { Stream } from '../../../../src/core/random/stream';
import { upTo, whole } from '../../../../src/core/values/formats/shapes';
import { solvePatterns } from '../../../../src/core/pattern/solve-patterns';
import { classWith } from '../../../support/entities';
import { builderOf } from './built-format';
import { GENERAL_CASES } from './general-cases';
import { decorator } from './general-values';

const SAMPLES = 20;

// A retry hides a shape that is mostly wrong, so here the shapes meet the validator directly.
test.each(Object.keys(GENERAL_CASES))('the validator accepts what the shapes of %s describe', (name) => {
  const hasLocales = GENERAL_CASES[name]!.length > 40;
  for (const args of GENERAL_CASES[name]!.slice(0, hasLocales ? undefined : 1)) {
    const Subject = classWith(String, decorator(name, args));

    const { shapes, fallbacks = [] } = builderOf(name)(args);
    const stream = new Stream().restart(1);
    for (const each of [...shapes, ...fallbacks]) {
      const space = solvePatterns([each.pattern].flat(), { min: 1, max: Infinity });
      if ('failure' in space) throw new Error(`${String(each.pattern)}: ${space.failure}`);
      const refused = Array.from({ length: SAMPLES }, () => space.sample(stream)).filter(
        (value) => validateSync(Object.assign(new Subject(), { value })).length > 0,
      );
      expect({ args, refused }).toEqual({ args, refused: [] });
    }
  }
});

test.each([0, 9, 10, 89, 100, 179, 255, 359])('upTo(%i) matches exactly the numbers up to it', (max) => {
  const pattern = whole(upTo(max));
  const texts = Array.from({ length: 1100 }, (_, number) => String(number));
  expect([...texts, '00', '01'].filter((text) => pattern.test(text))).toEqual(texts.slice(0, max + 1));
});
