import type * as ClassValidator from 'class-validator';
import type { Class } from '../../support/class';
import { sourceText } from '../../support/class-source';
import type { RuleMetadata } from '../../decorators/class-validator';
import type { OwnConstraint } from '../../decorators/own-constraint';
import { isPlainObject } from '../../support/guards';
import { className, show } from '../../errors/show';
import { once } from '../../support/cache';
import type { Condition, Constraint } from '../rules';
import { quickCheck } from './quick-checks';

export type ValidatorMetadata = ReturnType<
  ClassValidator.MetadataStorage['getTargetValidatorConstraints']
>[number];

interface MessageTools {
  readonly ValidationUtils: {
    replaceMessageSpecialTokens(
      message: unknown,
      args: ClassValidator.ValidationArguments,
    ): string | undefined;
  };
}

const { ValidationUtils } = require('class-validator/cjs/validation/ValidationUtils.js') as MessageTools;

/** Validators found to answer with a promise, although they were not declared asynchronous. */
const answeredLate = new WeakSet<ValidatorMetadata>();

function validateSource(validator: ValidatorMetadata): string {
  const { validate } = (validator.target as Class<{ validate?: Class }>).prototype;
  return validate === undefined ? '' : sourceText(validate);
}

export function isAsynchronous(validator: ValidatorMetadata): boolean {
  return validator.async || /^async\b|__awaiter|_async_?to_?generator/i.test(validateSource(validator));
}

/** The class that class-validator wraps around a validator object. Its name would not survive a minifier. */
function isWrapper(validator: ValidatorMetadata): boolean {
  return /^[^{]*\{\s*return [\w$]+\.validate\([\w$]+,\s*[\w$]+\);?\s*\}$/.test(validateSource(validator));
}

export function ownConstraint({ definition, property }: OwnConstraint): Constraint {
  const { name, args, label, demand, test } = definition;
  const message = (): string => `${property} ${demand}`;
  return {
    name,
    args,
    test,
    message,
    each: false,
    own: true,
    validatorClass: undefined,
    applies: undefined,
    label: () => label,
  };
}

export function validatorConstraint(rule: RuleMetadata, validator: ValidatorMetadata): Constraint {
  const name = validator.name || rule.type;
  const args = (rule.constraints as unknown[] | undefined) ?? [];
  const validatorClass = isWrapper(validator) ? undefined : validator.target;
  const instance = once(() => validator.instance);
  const defaultMessage = (): unknown => instance().defaultMessage?.(validationArguments(rule, '', {}));
  const quick =
    validatorClass || isAsynchronous(validator) ? undefined : quickCheck(name, args, defaultMessage);
  const test: Constraint['test'] = (value, entity, whole) => {
    if (answeredLate.has(validator)) return true;
    const answer: unknown = instance().validate(value, validationArguments(rule, whole, entity));
    if (typeof (answer as Promise<unknown> | undefined)?.then !== 'function') return Boolean(answer);
    answeredLate.add(validator);
    Promise.resolve(answer).catch(() => undefined);
    return true;
  };
  return {
    name,
    args,
    isBuiltIn: quick !== undefined,
    each: rule.each === true,
    own: false,
    validatorClass,
    applies: (rule as { validateIf?: Condition }).validateIf,
    label: once(() =>
      validatorClass && rule.name === undefined
        ? `@Validate(${validatorClass.name})`
        : labelOf(rule, name, args),
    ),
    test: quick ? (value, entity, whole) => quick(value) || test(value, entity, whole) : test,
    message: (value, entity) => messageOf(rule, value, entity, instance()),
  };
}

export function messageOf(
  rule: RuleMetadata,
  value: unknown,
  entity: object,
  validator?: ClassValidator.ValidatorConstraintInterface,
): string {
  const args = validationArguments(rule, value, entity);
  return (
    ValidationUtils.replaceMessageSpecialTokens(
      rule.message || (validator?.defaultMessage?.(args) ?? ''),
      args,
    ) ?? ''
  );
}

function validationArguments(
  rule: RuleMetadata,
  value: unknown,
  object: object,
): ClassValidator.ValidationArguments {
  return {
    targetName: className(object),
    property: rule.propertyName,
    object,
    value,
    constraints: rule.constraints,
  };
}

function labelOf(rule: RuleMetadata, name: string, args: readonly unknown[]): string {
  const isTrivial = (arg: unknown): boolean =>
    arg === undefined || (isPlainObject(arg) && Object.keys(arg).length === 0);
  const written =
    name === 'isEnum' ? args.slice(0, 1) : args.slice(0, args.findLastIndex((arg) => !isTrivial(arg)) + 1);
  return `@${decoratorName(name)}(${[...written.map((arg) => show(arg)), ...(rule.each ? ['{ each: true }'] : [])].join(', ')})`;
}

function decoratorName(name: string): string {
  const wanted = name === 'isLength' ? 'length' : name.toLowerCase();
  const exported = Object.keys(require('class-validator') as typeof ClassValidator);
  return (
    exported.find((each) => /^[A-Z][a-z]/.test(each) && each.toLowerCase() === wanted) ??
    name.replace(/^./, (first) => first.toUpperCase())
  );
}
