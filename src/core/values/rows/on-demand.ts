import { once } from '../../support/cache';
import type * as Choosing from './column-choices';
import type * as Solving from './solve-row';

/** Few classes have a CHECK to meet, so the code for it loads on first use. */
export const rows = once(() => ({
  ...(require('./column-choices') as typeof Choosing),
  ...(require('./solve-row') as typeof Solving),
}));
