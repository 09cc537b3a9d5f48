import type * as ClassValidator from 'class-validator';
import type { ValidationIssue } from '../../errors/errors';
import { formatPath, type PathSegment } from '../../errors/path';
import { isArray, isObject, isSet } from '../../support/guards';
import { valueAt } from '../../support/properties';

/** `validateSync` itself, under a user's options. */
export function pipeValidator(instance: object, options: object): ValidationIssue[] {
  const { validateSync } = require('class-validator') as typeof ClassValidator;
  return validateSync(instance, options).flatMap((error) => issuesOf(error, instance, []));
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
