import type * as Reader from './facts';

/** Only a project with Mongoose has anything to read. */
export const reader = (): typeof Reader => require('./facts') as typeof Reader;
