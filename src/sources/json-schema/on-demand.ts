import type * as Reader from './standard-schema';

// A project with no schemas never loads their reader.

export const reader = (): typeof Reader => require('./standard-schema') as typeof Reader;
