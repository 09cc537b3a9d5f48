import type { Callable } from '../../core/generate/override-types';
import { Example } from '../../core/model/example';
import { isSubject } from '../../core/model/resolve-type';
import { rootType } from '../../core/model/root-type';
import type { TypeSource } from '../../core/model/type-token';
import { ownClassOf } from '../../core/support/class';
import { isArray, isObject, isPlainObject } from '../../core/support/guards';
import type { TypeInfo } from './info-types';
import { infoOf } from './on-demand';

/**
 * Describes a class or a `typeOf<T>()` token at run time. Each call for one type returns the same object.
 *
 * @example
 * typeInfo(Customer).properties.map(({ name }) => name);
 */
export function typeInfo<T>(type: TypeSource<T>): TypeInfo<T>;
/** Describes a plain object's type, inferred from its values. For an instance, it describes the class. */
export function typeInfo<T extends object>(example: T extends Callable ? never : T): TypeInfo<T>;
export function typeInfo(given: unknown): TypeInfo {
  const isValue = isObject(given) && !isSubject(given) && !isArray(given);
  const subject = !isValue ? given : isPlainObject(given) ? new Example(given) : ownClassOf(given);
  return infoOf(rootType('typeInfo', [subject]).type);
}
