import { once } from '../../core/support/cache';
import type * as Reader from './mapped-facts';

/** A project without TypeORM never loads the code that reads its entities. */
export const reader = once(() => require('./mapped-facts') as typeof Reader);
