import type * as Reader from './class-facts';

/** Only `strict` asks for these facts. */
export const reader = (): typeof Reader => require('./class-facts') as typeof Reader;
