import type * as Reader from './table-facts';

/** Only seeding has tables to read. */
export const reader = (): typeof Reader => require('./table-facts') as typeof Reader;
