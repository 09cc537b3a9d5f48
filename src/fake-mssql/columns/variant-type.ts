import { DATE_TYPES } from './date-types';
import { NUMBER_TYPES } from './number-types';
import { TEXT_TYPES } from './text-types';
import { type Getter, Misfit, type Sizes, type TypeEntry } from './type-entry';

const BASES: readonly (readonly [TypeEntry, Sizes])[] = [
  [NUMBER_TYPES.bit, {}],
  [NUMBER_TYPES.float, {}],
  [TEXT_TYPES.varchar, { length: 8000 }],
  [DATE_TYPES.datetime2, { scale: 7 }],
  [TEXT_TYPES.varbinary, { length: 8000 }],
];

/** Each value has a type of its own. */
export const VARIANT: TypeEntry = {
  driverName: 'Variant',
  isRare: true,
  getter: (value) =>
    BASES.find(([base, sizes]) => !(base.store(value, sizes) instanceof Misfit))![0].getter as Getter,
  wireLength: () => 8009,
  store: (value) =>
    BASES.map(([base, sizes]) => base.store(value, sizes)).find((stored) => !(stored instanceof Misfit)) ??
    new Misfit('it takes a boolean, a number, a Date, or up to 8,000 characters or bytes'),
  draw: (random) => {
    const [base, sizes] = random.pick(BASES);
    return base.draw(random, sizes);
  },
};
