import { trial } from '../../support/witnesses';
import { witnessedJsonSchema } from './witnessed-schema';

test('schemas that are built round a witness get valid values, and hardly any is refused', () => {
  const { invalid, refused, refusedShare } = trial(witnessedJsonSchema);
  expect(invalid).toEqual([]);
  expect(refusedShare < 0.01 ? [] : refused).toEqual([]);
});
