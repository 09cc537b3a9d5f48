import type * as ClassValidator from 'class-validator';
import type * as Execution from 'class-validator/types/validation/ValidationExecutor';
import type { ValidationIssue } from '../../core/errors/errors';
import { formatPath, type PathSegment } from '../../core/errors/path';
import { isArray, isObject, isSet } from '../../core/support/guards';
import { dropPromise } from '../../core/support/promises';
import { valueAt } from '../../core/support/properties';

/**
 * What `validateSync` does, under a user's options. That function drops the promises of any asynchronous validator
 * which is not marked as one, and their rejection would end the process.
 */
export function pipeValidator(instance: object, options: object): ValidationIssue[] {
  const { Validator } = require('class-validator/cjs/validation/Validator.js') as typeof ClassValidator;
  const { ValidationExecutor } =
    require('class-validator/cjs/validation/ValidationExecutor.js') as typeof Execution;
  const executor = new ValidationExecutor(new Validator(), options);
  const errors: ClassValidator.ValidationError[] = [];
  executor.ignoreAsyncValidations = true;
  try {
    executor.execute(instance, undefined as never, errors);
  } finally {
    executor.awaitingPromises.forEach(dropPromise);
  }
  return errors.flatMap((error) => issuesOf(error, instance, []));
}

function issuesOf(
  error: ClassValidator.ValidationError,
  holder: unknown,
  above: readonly PathSegment[],
): ValidationIssue[] {
  const { property, constraints = {}, children = [] } = error;
  const segment = isArray(holder) || isSet(holder) ? Number(property) : property;
  // An unknown value has no property. A value that is no object is reported again beneath itself.
  const isOwn =
    (property as string | undefined) === undefined || property === 'undefined' || !isObject(holder);
  const [path, value] = isOwn ? [above, holder] : [[...above, segment], valueAt(holder, [segment])];
  return [
    ...Object.entries(constraints).map(([constraint, message]) => ({
      path: formatPath('', path),
      constraint,
      message,
      value,
    })),
    ...children.flatMap((child) => issuesOf(child, value, path)),
  ];
}
