import { Key, Unique } from '../../../src';
import { type ConstraintError, FakeDatabase } from '../../../src/entries/database';
import { errorOf } from '../../support/entities';

test('changing the value of a ConstraintError leaves the table as it is', () => {
  class Slot {
    @Key() id!: number;
    @Unique() at!: Date;
    @Unique() name!: string;
  }
  const { slots } = FakeDatabase.create({ slots: Slot }).tables;
  const { at } = slots.create({ at: new Date(1000), name: 'a' });
  const { id } = slots.create({ at: new Date(2000), name: 'b' });
  const { value } = errorOf(() =>
    slots.updateWhere({ id }, (slot) => (slot.at = new Date(1000))),
  ) as ConstraintError;
  expect(value).toEqual(new Date(1000));
  (value as Date).setTime(0);
  const refused = errorOf(() => slots.add({ id: 9, at, name: 'c' })) as ConstraintError;
  expect(refused.value).not.toBe(at);
  expect(slots.where(() => true).map(({ at }) => at.getTime())).toEqual([1000, 2000]);
});
