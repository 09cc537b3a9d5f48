import { EntityGeneratorError } from '../../core/errors/errors';
import type { Source } from '../../core/model/source';
import { isObject } from '../../core/support/guards';
import { CompiledObject, retryUnloaded, SOURCE } from './compiled-object';
import { typeOfDescriptor } from './convert';
import type { TypeDescriptor } from './descriptor';

/** TypeScript's types, as the transform describes them. */
export const typescript: Source = {
  name: SOURCE,
  refresh: retryUnloaded,
  recognises: (subject) => isDescriptor(subject) || subject instanceof CompiledObject,
  read: (subject, resolve) =>
    isDescriptor(subject)
      ? {
          name: subject.name,
          identity: subject.name,
          type: () => typeOfDescriptor(demandDescribed(subject), resolve),
        }
      : (subject as CompiledObject).facts(resolve),
};

export function isDescriptor(value: unknown): value is TypeDescriptor {
  return isObject(value) && value.entityGeneratorType === 1 && Array.isArray(value.nodes);
}

/** Throws the transform's own account of a type that it could not describe. */
export function demandDescribed(descriptor: TypeDescriptor): TypeDescriptor {
  if (descriptor.failure !== undefined)
    throw new EntityGeneratorError('UNSUPPORTED_TYPE', descriptor.failure);
  return descriptor;
}
