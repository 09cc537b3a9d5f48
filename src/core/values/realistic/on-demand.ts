import { once } from '../../support/cache';
import type * as Matching from './match-convention';
import type * as Pairs from './pairs';
import type * as Fakers from './faker';

/** Named and random values follow no convention. */
export const builtIns = once(() => ({
  ...(require('./match-convention') as typeof Matching),
  ...(require('./pairs') as typeof Pairs),
}));

/** Nor do they need Faker, unless a rule asks for it. */
export const fakers = once(() => require('./faker') as typeof Fakers);
