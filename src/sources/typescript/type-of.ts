import { transformMissing } from '../../core/errors/errors';
import type { TypeToken } from '../../core/model/type-token';
import { demandDescribed, isDescriptor } from './source';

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
