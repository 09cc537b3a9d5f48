import { isObject } from '../support/guards';
import { type LargePackages, largePackages } from '../support/large-packages';
import { EntityGeneratorError } from './errors';

/** Runs `load`, which requires the peer dependency `name` or a file of it, and says what to install if it is absent. */
export function requirePeer<Module>(name: string, load: () => Module): Module {
  try {
    return load();
  } catch (cause) {
    const isAbsent =
      isObject(cause) &&
      cause.code === 'MODULE_NOT_FOUND' &&
      String(cause.message).startsWith(`Cannot find module '${name}`);
    if (!isAbsent) throw cause;
    throw new EntityGeneratorError(
      'MISSING_DEPENDENCY',
      `entity-generator needs the ${name} package, which is not installed.\nRun: npm install --save-dev ${name}`,
      { cause },
    );
  }
}

/** `need` says what asks for them, as in "A phone number needs the phone tables". */
export function demandLargePackages(need: string): LargePackages {
  const packages = largePackages();
  if (packages) return packages;
  throw new EntityGeneratorError(
    'MISSING_DEPENDENCY',
    `${need}, which entity-generator/light leaves out.\nImport from 'entity-generator' instead.`,
  );
}
