import type * as Reader from './facts';

/** Only `strict` asks for these facts. */
export const reader = (): typeof Reader => require('./facts') as typeof Reader;
