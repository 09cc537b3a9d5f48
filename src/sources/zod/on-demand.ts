import type * as Reader from './schema-facts';

// A project with no schemas never loads their reader.

export const reader = (): typeof Reader => require('./schema-facts') as typeof Reader;
