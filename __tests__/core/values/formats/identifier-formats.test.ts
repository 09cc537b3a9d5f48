import { EntityGenerator, Unique } from '../../../../src';
import { classWith, expectValid } from '../../../support/entities';
import { IDENTIFIER_CASES } from './identifier-cases';
import { decorator, RANDOM } from './identifier-support';

describe.each(Object.entries(IDENTIFIER_CASES))('%s', (name, cases) => {
  test.each(cases.map((args) => [JSON.stringify(args), args] as const))('%s', (_, args) => {
    const type = classWith(String, decorator(name, args), Unique());
    for (const options of [{}, RANDOM]) {
      const values = EntityGenerator.createMany(type, 6, {}, options).map((each) => expectValid(each).value);
      expect(new Set(values).size).toBe(6);
    }
  });
});
