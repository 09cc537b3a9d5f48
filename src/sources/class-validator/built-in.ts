import type * as ClassValidator from 'class-validator';
import { allValidations, ownValidations } from '../../core/decorators/class-validator';
import { cached } from '../../core/support/cache';
import { largePackages } from '../../core/support/large-packages';
import { dropPromise } from '../../core/support/promises';

export type Validator = ClassValidator.ValidatorConstraintInterface;

type Decorators = Readonly<Record<string, (...args: unknown[]) => PropertyDecorator>>;

const SAMPLES: readonly unknown[] = ['', 'a', 'a@example.com', 0, 1, 2, -1, 0.5, true, [], [0], null];

/**
 * class-validator's decorators. Empty under `entity-generator/light`, where no validator counts as built in, so each
 * tests every value.
 */
const library = (): Decorators => (largePackages()?.allValidators() ?? {}) as Decorators;
const names = new Map<string, string>();
const originals = new Map<string, Validator>();

/** The decorator behind the name that a validator reports. */
export function decoratorName(name: string): string {
  const wanted = name === 'isLength' ? 'length' : name.toLowerCase();
  const isIt = (each: string): boolean => /^[A-Z][a-z]/.test(each) && each.toLowerCase() === wanted;
  return cached(
    names,
    name,
    () => Object.keys(library()).find(isIt) ?? name.replace(/^./, (first) => first.toUpperCase()),
  );
}

/**
 * Tells class-validator's own validator from a user's of the same name. Both are hidden in a closure, so there is no
 * function to compare. The installed original is asked instead: the two must word their failure and treat samples alike.
 */
export function isBuiltIn(
  name: string,
  told: ClassValidator.ValidationArguments,
  candidate: Validator,
): boolean {
  try {
    const original = cached(originals, name, () => originalOf(name, told.constraints ?? []));
    // With `each`, a message only has more in front.
    return (
      candidate.defaultMessage!(told).endsWith(original.defaultMessage!(told)) &&
      SAMPLES.every((value) => {
        told.value = value;
        const answer: unknown = candidate.validate(value, told);
        return !dropPromise(answer) && Boolean(answer) === Boolean(original.validate(value, told));
      })
    );
  } catch {
    return false;
  }
}

function originalOf(name: string, args: readonly unknown[]): Validator {
  class Scratch {}
  library()[decoratorName(name)]!(...args)(Scratch.prototype, 'value');
  const [validation] = ownValidations(Scratch);
  // Every class in the storage slows the user's validateSync.
  const all = allValidations();
  if (Array.isArray(all)) all.pop();
  else all.delete(Scratch);
  return new (validation!.constraintCls as new () => Validator)();
}
