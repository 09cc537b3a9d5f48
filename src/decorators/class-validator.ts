import type * as ClassValidator from 'class-validator';
import { isPlainObject } from '../support/guards';
import type { Class } from '../support/class';
import { adoptStandardDecorators } from './standard';

// The package's index loads every validator, which takes longer than all of this library. Its storage is global,
// so these two small modules reach the same rules.
const { getMetadataStorage } =
  require('class-validator/cjs/metadata/MetadataStorage.js') as typeof ClassValidator;
const { registerDecorator } = require('class-validator/cjs/register-decorator.js') as typeof ClassValidator;

export { getMetadataStorage, registerDecorator };

export type RuleMetadata = ReturnType<ClassValidator.MetadataStorage['getTargetValidationMetadatas']>[number];

// An array in class-validator 0.14.0.
function allRuleMetadata(): Map<unknown, RuleMetadata[]> | RuleMetadata[] {
  return (getMetadataStorage() as unknown as { validationMetadatas: RuleMetadata[] }).validationMetadatas;
}

/** The rules declared on this very class, in the order their decorators ran. */
export function ownRuleMetadata(type: Class): readonly RuleMetadata[] {
  adoptStandardDecorators(type);
  const all = allRuleMetadata();
  return Array.isArray(all) ? all.filter(({ target }) => target === type) : (all.get(type) ?? []);
}

/** Nest's `PickType` and its like copy rules to a class that is no subclass. This finds the class they came from. */
export function copiedFrom(type: Class, property: string): Class<object> | undefined {
  const copies = ownRuleMetadata(type).filter(
    (rule) => rule.propertyName === property && isPlainObject(rule),
  );
  const shared = copies.map((rule): unknown => rule.constraints ?? rule.constraintCls).find(Boolean);
  if (shared === undefined) return undefined;
  const original = [...allRuleMetadata().values()]
    .flat()
    .find(
      (rule) =>
        (rule.constraints ?? rule.constraintCls) === shared &&
        rule.propertyName === property &&
        !isPlainObject(rule),
    );
  return original?.target as Class<object> | undefined;
}
