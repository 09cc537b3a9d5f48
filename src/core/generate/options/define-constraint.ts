import { invalidArgument } from '../../errors/errors';
import { show } from '../../errors/show';
import { type Class, isClass } from '../../support/class';
import type { ConstraintContext } from './constraint-rule';
import { addGlobalLayer } from './global-settings';

/**
 * Says how to satisfy a custom validator, wherever it is used. Name it as it reports itself, or pass its
 * `@ValidatorConstraint` class. The function returned undoes it.
 *
 * @example
 * defineConstraint('isSku', ({ random }) => `SKU-${random.int32(1000, 9999)}`);
 */
export function defineConstraint(
  validator: string | Class,
  rule: (context: ConstraintContext) => unknown,
): () => void {
  const isValidator =
    typeof validator === 'string'
      ? validator !== ''
      : isClass(validator) && 'validate' in validator.prototype;
  if (!isValidator) {
    throw invalidArgument(
      `defineConstraint cannot take ${show(validator)}.\nPass the validator's name, or its class with the validate method.`,
    );
  }
  if (typeof rule !== 'function') {
    throw invalidArgument(
      `defineConstraint needs a rule, but got ${show(rule)}.\nPass a function that returns a valid value.`,
    );
  }
  return addGlobalLayer({ constraintRules: [{ validator, rule }] });
}
