import type * as Reader from './constructor-reader';

/** Few entities have a constructor that takes arguments. */
export const readConstructor: typeof Reader.readConstructor = (...args) =>
  (require('./constructor-reader') as typeof Reader).readConstructor(...args);
