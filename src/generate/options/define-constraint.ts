import { invalidArgument } from '../../errors/errors';
import { show } from '../../errors/show';
import type { Constraint } from '../../model/constraints/constraint';
import type { RuleContext } from '../../model/rule';
import { type Class, isClass } from '../../support/class';

/** What the rule given to {@link defineConstraint} is told. */
export interface ConstraintContext extends RuleContext<Record<string, unknown>> {
  /** The arguments of the decorator, which its validator sees as `constraints`. */
  readonly args: readonly unknown[];
  /** The name of the property. */
  readonly property: string;
  /** What would have been generated otherwise. It meets the built-in constraints, and varies where it must. */
  readonly value: unknown;
}

export type ConstraintRule = (context: ConstraintContext) => unknown;

interface Definition {
  readonly validator: string | Class;
  readonly rule: ConstraintRule;
}

let definitions: readonly Definition[] = [];
let revision = 0;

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
  const definition = { validator, rule };
  replaceDefinitions([...definitions, definition]);
  return () => replaceDefinitions(definitions.filter((each) => each !== definition));
}

function replaceDefinitions(next: readonly Definition[]): void {
  definitions = next;
  revision++;
}

/** Changes whenever a plan made earlier may have become wrong. */
export function definitionsRevision(): number {
  return revision;
}

export function definedRule({ name, validator }: Constraint): ConstraintRule | undefined {
  if (validator === undefined) return undefined;
  return definitions.findLast((each) => each.validator === name || each.validator === validator)?.rule;
}
