import type * as Adapter from './adapter';

export const prisma = (): typeof Adapter => require('./adapter') as typeof Adapter;
