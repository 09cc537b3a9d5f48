import type * as ClassValidator from 'class-validator';
import type { Class } from './class';

// The package's index loads every validator, which takes longer than all of this library. Its storage is global,
// so these two small modules reach the same rules.
const { getMetadataStorage } =
  require('class-validator/cjs/metadata/MetadataStorage.js') as typeof ClassValidator;
const { registerDecorator } = require('class-validator/cjs/register-decorator.js') as typeof ClassValidator;

export { getMetadataStorage, registerDecorator };

export type RuleMetadata = ReturnType<ClassValidator.MetadataStorage['getTargetValidationMetadatas']>[number];

/** The rules declared on this very class, in the order their decorators ran. */
export function ownRuleMetadata(type: Class): readonly RuleMetadata[] {
  const { validationMetadatas } = getMetadataStorage() as unknown as {
    validationMetadatas: Map<unknown, RuleMetadata[]> | RuleMetadata[];
  };
  // An array in class-validator 0.14.0.
  if (Array.isArray(validationMetadatas)) return validationMetadatas.filter(({ target }) => target === type);
  return validationMetadatas.get(type) ?? [];
}
