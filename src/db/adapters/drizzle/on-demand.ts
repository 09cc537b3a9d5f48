import type * as Adapter from './adapter';

export const drizzle = (): typeof Adapter => require('./adapter') as typeof Adapter;
