import type { Class } from '../support/class';
import { EntityGeneratorError } from '../errors/errors';
import { demandDescribed, isDescriptor } from './readers/compiled-type';

declare const described: unique symbol;

/** A type as a value. Only {@link typeOf} makes one; what it holds is not public. */
export interface TypeToken<T> {
  readonly entityGeneratorType: 1;
  readonly [described]: T;
}

/** What names a type: a class, or a token from {@link typeOf}. */
export type TypeSource<T> = Class<T> | TypeToken<T>;

/**
 * Turns any type into a value that the generator's methods take. It needs the transform.
 *
 * @example
 * const page = typeOf<Page<Customer>>();
 * EntityGenerator.create(page);
 */
export function typeOf<T>(): TypeToken<T>;
export function typeOf(descriptor?: unknown): unknown {
  if (isDescriptor(descriptor)) return demandDescribed(descriptor);
  throw transformMissing('typeOf<T>()', 'create(Customer)');
}

export function transformMissing(call: string, alternative: string): EntityGeneratorError {
  return new EntityGeneratorError(
    'TRANSFORM_MISSING',
    `${call} was given no type at run time: type arguments are erased unless the transform rewrites the call.\n` +
      `Either pass the class, as in ${alternative}, or add preset: 'entity-generator' to jest.config.js.\n` +
      "A `transform` entry of your own must name 'entity-generator/jest'. In Vitest or Vite, add the plugin from 'entity-generator/vite'.",
  );
}
