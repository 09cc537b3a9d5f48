import { once } from '../../support/cache';
import type * as Pairs from './align-pairs';
import type * as Settling from './enforce-constraints';

// Most objects are valid as they are filled, and only realistic values come in pairs.

const settling = once(() => require('./enforce-constraints') as typeof Settling);
const pairs = once(() => require('./align-pairs') as typeof Pairs);

export const enforceConstraints: typeof Settling.enforceConstraints = (object, scope) =>
  settling().enforceConstraints(object, scope);

export const alignPairs: typeof Pairs.alignPairs = (object) => {
  if (object.layout.pairs.length > 0) pairs().alignPairs(object);
};
