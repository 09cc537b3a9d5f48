import type { Class } from '../support/class';
import { buildModel } from './build-model';
import { cached, once } from '../support/cache';
import type { ObjectType } from './type-model';

const classTypes = new WeakMap<Class, ObjectType>();

/** The type of a user's class, as far as it can be seen at run time. */
export function classType(type: Class<object>): ObjectType {
  return cached(classTypes, type, () => {
    const name = type.name || 'AnonymousClass';
    return Object.freeze({ kind: 'object', name, class: type, model: once(() => buildModel(name, type)) });
  });
}
