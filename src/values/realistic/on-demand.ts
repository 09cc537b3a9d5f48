import { once } from '../../support/cache';
import type * as Matching from './match-convention';
import type * as Pairs from './pairs';

/** Named and random values follow no convention. */
export const builtIns = once(() => ({
  ...(require('./match-convention') as typeof Matching),
  ...(require('./pairs') as typeof Pairs),
}));
