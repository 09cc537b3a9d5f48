import type * as ClassValidator from 'class-validator';
import { requirePeer } from '../errors/missing-package';
import { noteRead, SubjectCache, watchStorage } from '../model/subject-cache';
import { cached, once } from '../support/cache';
import type { Class } from '../support/class';
import { isPlainObject } from '../support/guards';
import { adoptStandardDecorators } from './standard';

// The package's index loads every validator, which takes longer than all of this library. Its storage is global,
// so these two small modules reach the same validations. A project with only schemas never loads them.
export const getMetadataStorage = once((): ClassValidator.MetadataStorage => {
  const storage = requirePeer(
    'class-validator',
    () => require('class-validator/cjs/metadata/MetadataStorage.js') as typeof ClassValidator,
  ).getMetadataStorage();
  watchStorage(storage, ['addValidationMetadata']);
  return storage;
});

export function registerDecorator(options: ClassValidator.ValidationDecoratorOptions): void {
  requirePeer(
    'class-validator',
    () => require('class-validator/cjs/register-decorator.js') as typeof ClassValidator,
  ).registerDecorator(options);
}

export type Validation = ReturnType<ClassValidator.MetadataStorage['getTargetValidationMetadatas']>[number];

// An array in class-validator 0.14.0.
export function allValidations(): Map<unknown, Validation[]> | Validation[] {
  return (getMetadataStorage() as unknown as { validationMetadatas: Validation[] }).validationMetadatas;
}

/** The validations declared on this class itself, in the order their decorators ran. */
export function ownValidations(type: Class): readonly Validation[] {
  adoptStandardDecorators(type);
  const all = allValidations();
  return Array.isArray(all) ? all.filter(({ target }) => target === type) : (all.get(type) ?? []);
}

const copied = new SubjectCache<readonly Validation[]>();

/** A copy is a plain object, and an original is of class-validator's own class. */
function copiesIn(type: Class): readonly Validation[] {
  return (
    copied.get(type) ??
    cached(copied, type, () => (noteRead(type), ownValidations(type).filter(isPlainObject)))
  );
}

/** Nest's `PickType` and its like copy validations to a class that is no subclass. This finds the class they came from. */
export function copiedFrom(type: Class, property: string): Class<object> | undefined {
  const copies = copiesIn(type);
  if (copies.length === 0) return undefined;
  const shared = copies
    .filter(({ propertyName }) => propertyName === property)
    .map((validation): unknown => validation.constraints ?? validation.constraintCls)
    .find(Boolean);
  if (shared === undefined) return undefined;
  const original = [...allValidations().values()]
    .flat()
    .find(
      (validation) =>
        (validation.constraints ?? validation.constraintCls) === shared &&
        validation.propertyName === property &&
        !isPlainObject(validation),
    );
  return original?.target as Class<object> | undefined;
}
