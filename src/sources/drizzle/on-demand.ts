import type * as Reader from './table-subject';

/** Reading a table loads Drizzle. */
export const reader = (): typeof Reader => require('./table-subject') as typeof Reader;
