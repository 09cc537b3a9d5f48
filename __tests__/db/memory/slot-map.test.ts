import fc from 'fast-check';
import { SlotMap } from '../../../src/db/memory/storage/slot-map';

test('behaves as a Map, whichever way an entry is kept', () => {
  const entry = fc.oneof(fc.nat(300), fc.constantFrom(-1, -0, 0.5, 2 ** 32, '1', 1n));
  const toggles = (entries: unknown[]) => {
    const [ours, model] = [new SlotMap(), new Map<unknown, number>()];
    entries.forEach((each, slot) => {
      if (model.delete(each)) return ours.remove(each);
      model.set(each, slot);
      ours.add(each, slot);
    });
    expect([ours.size, entries.map((each) => ours.get(each))]).toEqual([
      model.size,
      entries.map((each) => model.get(each)),
    ]);
  };
  fc.assert(fc.property(fc.array(entry, { maxLength: 400, size: 'max' }), toggles), {
    seed: 1,
    numRuns: 200,
  });
  const many = Array.from({ length: 5000 }, (_, index) => `text${index}`);
  toggles([...many, ...many.slice(10), ...many.slice(4990)]);
});
