import type * as ClassValidator from 'class-validator';
import type { Validation } from '../../core/decorators/class-validator';
import { className, show } from '../../core/errors/show';
import { type Condition, type Constraint, makeConstraint } from '../../core/model/constraints/constraint';
import { sureTest } from '../../core/model/constraints/sure-test';
import { matchesPattern, mayStall } from '../../core/pattern/guard';
import { cached } from '../../core/support/cache';
import type { Class } from '../../core/support/class';
import { sourceText } from '../../core/support/class-source';
import { isPlainObject } from '../../core/support/guards';
import { dropPromise } from '../../core/support/promises';
import { readsSiblings } from '../../core/support/reads-siblings';
import { decoratorName, isBuiltIn, type Validator } from './built-in';
import { translateBuiltIn } from './requirements';
import { SOURCE } from './source-name';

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

/** By the source text of a `validate` method, which is the same for all the wrappers. */
const kinds = new Map<string, { readonly isAsynchronous: boolean; readonly isWrapper: boolean }>();

/** class-validator wraps a class around a validator object. Its name would not survive a minifier, so its text is read. */
function kindOfValidator({ target }: ValidatorMetadata): NonNullable<ReturnType<typeof kinds.get>> {
  const { validate } = (target as Class<{ validate?: Class }>).prototype;
  const text = validate === undefined ? '' : sourceText(validate);
  return cached(kinds, text, () => ({
    isAsynchronous: /^async\b|__awaiter|_async_?to_?generator/i.test(text),
    isWrapper: /^[^{]*\{\s*return [\w$]+\.validate\([\w$]+,\s*[\w$]+\);?\s*\}$/.test(text),
  }));
}

export function validatorConstraint(validation: Validation, validator: ValidatorMetadata): Constraint {
  const name = validator.name || validation.type;
  const args = (validation.constraints as unknown[] | undefined) ?? [];
  const { isWrapper, isAsynchronous } = kindOfValidator(validator);
  const validatorClass = isWrapper ? undefined : validator.target;
  // The user's container may change, so it is asked each time. It has nothing to add to a wrapper, and is slow to search.
  const wrapper = validatorClass ? undefined : new (validator.target as new () => Validator)();
  const instance = (): Validator => wrapper ?? validator.instance;
  const isChecked = !validator.async && !isAsynchronous;
  let answers: 'late' | 'at once' | undefined;
  const test: Constraint['test'] = (value, entity, whole) => {
    if (!isChecked) return true;
    const answer: unknown = instance().validate(value, validationArguments(validation, whole, entity));
    const isLate = dropPromise(answer);
    answers = isLate ? (answers ?? 'late') : 'at once';
    return isLate || Boolean(answer);
  };

  // A user's validator may borrow a built-in name. That name is still a good guess, unless it reads other properties.
  const translation = validatorClass ? undefined : translateBuiltIn(name, args);
  const exact =
    isChecked &&
    translation?.exact === true &&
    isBuiltIn(name, validationArguments(validation, '', {}), wrapper!);
  const isGuess = (): boolean =>
    !['a', 1, []].some(
      (value) => answers !== 'late' && readsSiblings((entity) => test(value, entity, value)),
    );
  const constraint = makeConstraint({
    name,
    args,
    source: SOURCE,
    requires: translation && (exact || isGuess()) ? translation.requires : [],
    exact,
    enforcedBy: isChecked ? 'validator' : 'nobody',
    each: validation.each === true,
    groups: validation.groups,
    when: (validation as { validateIf?: Condition['holds'] }).validateIf,
    validator: validatorClass ?? name,
    label: () =>
      validatorClass && validation.name === undefined
        ? `@Validate(${validatorClass.name})`
        : labelOf(validation, name, args),
    test,
    seemsAsynchronous: wrapper && !exact ? () => answers === 'late' : undefined,
    message: (value, entity) => messageOf(validation, value, entity, instance()),
  });
  const guarded = name === 'matches' ? unlessMismatch(constraint) : test;
  const sure = exact && sureTest(constraint);
  return Object.assign(constraint, { test: sure ? orSurely(sure, guarded) : guarded });
}

/** class-validator runs the pattern itself, so it is spared a mismatch that would stall it. */
function unlessMismatch({ requires, test }: Constraint): Constraint['test'] {
  const pattern = requires.find((each) => each.kind === 'pattern');
  if (pattern === undefined) return test;
  return (value, entity, whole) =>
    (typeof value !== 'string' || !mayStall(pattern.regex, value) || matchesPattern(pattern.regex, value)) &&
    test(value, entity, whole);
}

function orSurely(sure: (value: unknown) => boolean, test: Constraint['test']): Constraint['test'] {
  return (value, entity, whole) => sure(value) || test(value, entity, whole);
}

export function messageOf(
  validation: Validation,
  value: unknown,
  entity: object,
  validator?: Validator,
): string {
  const args = validationArguments(validation, value, entity);
  const { ValidationUtils } = require('class-validator/cjs/validation/ValidationUtils.js') as MessageTools;
  return (
    ValidationUtils.replaceMessageSpecialTokens(
      validation.message || (validator?.defaultMessage?.(args) ?? ''),
      args,
    ) ?? ''
  );
}

function validationArguments(
  validation: Validation,
  value: unknown,
  object: object,
): ClassValidator.ValidationArguments {
  return {
    targetName: className(object),
    property: validation.propertyName,
    object,
    value,
    constraints: validation.constraints,
  };
}

function labelOf(validation: Validation, name: string, args: readonly unknown[]): string {
  const isTrivial = (arg: unknown): boolean =>
    arg === undefined || (isPlainObject(arg) && Object.keys(arg).length === 0);
  const written =
    name === 'isEnum' ? args.slice(0, 1) : args.slice(0, args.findLastIndex((arg) => !isTrivial(arg)) + 1);
  return `@${decoratorName(name)}(${[...written.map((arg) => show(arg)), ...(validation.each ? ['{ each: true }'] : [])].join(', ')})`;
}
