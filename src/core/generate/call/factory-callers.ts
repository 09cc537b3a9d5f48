import { isObject } from '../../support/guards';
import type { Settings } from '../options/settings';
import type { Caller } from './call-context';

/** What a factory makes, and how, for code that makes its own calls in the factory's name. */
export interface FactoryParts {
  readonly subject: object;
  /** The factory's own options take precedence over `outer`. */
  callerWithin(outer: Settings): Caller;
}

const factories = new WeakMap<object, FactoryParts>();

export function registerFactory(factory: object, parts: FactoryParts): void {
  factories.set(factory, parts);
}

export function partsOfFactory(factory: unknown): FactoryParts | undefined {
  return isObject(factory) ? factories.get(factory) : undefined;
}
