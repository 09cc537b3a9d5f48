import type * as ClassValidator from 'class-validator';
import { requirePeer } from '../errors/missing-package';
import { watchStorage } from '../model/subject-cache';
import { once } from '../support/cache';

// class-validator keeps its storage in a global, which its first use creates. Until then there are no validations but
// ours, so those wait, and a project that never uses the package never loads it.

type Storage = ClassValidator.MetadataStorage;
type Registration = ClassValidator.ValidationDecoratorOptions;

const GLOBAL = 'classValidatorMetadataStorage';

let storage: Storage | undefined;

/** By class, in the order in which their decorators ran. It is empty once the storage exists. */
export const waiting: Map<unknown, Registration[]> = new Map<unknown, Registration[]>();

// The package's index loads every validator, which takes longer than all of this library. These two modules are small.

function createStorage(): Storage {
  const load = (): unknown => require('class-validator/cjs/metadata/MetadataStorage.js');
  return (requirePeer('class-validator', load) as typeof ClassValidator).getMetadataStorage();
}

function registerNow(registration: Registration): void {
  const load = (): unknown => require('class-validator/cjs/register-decorator.js');
  (requirePeer('class-validator', load) as typeof ClassValidator).registerDecorator(registration);
}

/** What was waiting has been read already, so only later validations count as changes. */
function adopt(created: Storage): void {
  if (storage) return;
  storage = created;
  for (const registration of [...waiting.values()].flat()) registerNow(registration);
  waiting.clear();
  watchStorage(created, ['addValidationMetadata']);
}

const watchGlobal = once((): void => {
  // If it is there but empty, another copy of this library is waiting. Each must see the other's validations.
  if (GLOBAL in globalThis)
    return adopt((Reflect.get(globalThis, GLOBAL) as Storage | undefined) ?? createStorage());
  Object.defineProperty(globalThis, GLOBAL, {
    configurable: true,
    get: () => undefined,
    set: (value: Storage | undefined) => {
      if (value === undefined) return;
      Object.defineProperty(globalThis, GLOBAL, {
        value,
        configurable: true,
        enumerable: true,
        writable: true,
      });
      adopt(value);
    },
  });
});

/** The storage, if class-validator has been used. */
export function storageIfUsed(): Storage | undefined {
  watchGlobal();
  return storage;
}

export function getMetadataStorage(): Storage {
  if (!storageIfUsed()) adopt(createStorage());
  return storage!;
}

export function registerDecorator(registration: Registration): void {
  if (storageIfUsed()) registerNow(registration);
  else waiting.set(registration.target, [...(waiting.get(registration.target) ?? []), registration]);
}
