import type { Validation } from '../../core/decorators/class-validator';
import type { Problem } from '../../core/errors/generation-failure';
import { className } from '../../core/errors/show';
import { makeConstraint, type NestedConstraint } from '../../core/model/constraints/constraint';
import { type Class, classOf } from '../../core/support/class';
import { isArray, isMap, isObject, isSet } from '../../core/support/guards';
import { SOURCE } from './source-name';
import { messageOf } from './validator-constraint';

/** `validateSync` takes undefined, and objects of classes that have validations, alone or in collections. */
export function nestedConstraint(
  validation: Validation,
  isValidated: (type: Class<object>) => boolean,
): NestedConstraint {
  let fitting: object | undefined;
  const misfit = (value: unknown): { readonly value: unknown } | undefined => {
    if (value === undefined || (isObject(value) && Object.getPrototypeOf(value) === fitting))
      return undefined;
    if (isArray(value) || isSet(value) || isMap(value)) return [...value.values()].map(misfit).find(Boolean);
    const type = isObject(value) ? classOf(value) : undefined;
    if (type === undefined || !isValidated(type)) return { value };
    fitting = type.prototype;
    return undefined;
  };
  const constraint = makeConstraint({
    name: 'nestedValidation',
    source: SOURCE,
    each: validation.each === true,
    label: () => '@ValidateNested()',
    test: (value) => misfit(value) === undefined,
    message: (value, entity) => {
      const found = misfit(value)?.value;
      if (!isObject(found)) return messageOf(validation, value, entity);
      return `nested property ${validation.propertyName} must be of a class with validation rules, and ${className(found)} has none`;
    },
  });
  return {
    ...constraint,
    obstacle: (name, type) => (type && isValidated(type) ? undefined : obstacle(name, type)),
    inPipe: () => nestedConstraint(validation, (type) => type.name !== 'Object'),
    cycle: (name) => ({
      reason: `every ${name} needs another beneath it, and validateSync never returns from a cycle of @ValidateNested()`,
      fix: 'Add @IsOptional() to a property in the cycle',
    }),
  };
}

function obstacle(name: string, type: Class<object> | undefined): Problem {
  return type
    ? {
        reason: `@ValidateNested() refuses a ${name}, since that class has no rules`,
        fix: `Give a property of ${name} a constraint, if only @Allow()`,
      }
    : {
        reason: '@ValidateNested() takes only instances of classes that have constraints',
        fix: ['Name such a class with @Type(() => Class)', 'remove @ValidateNested()'],
      };
}
