import type { ValidationIssue } from '../errors/errors';
import { classTypeOf, factsOf } from '../model/resolve-type';
import { firstOf } from '../model/source';
import { isArray, isObject } from '../support/guards';

/** What the class's own validator says under a user's options. As in a pipe, each item of a list is checked by itself. */
export function pipeIssues(value: unknown, options: object): ValidationIssue[] {
  if (isArray(value))
    return value.flatMap((item, index) =>
      pipeIssues(item, options).map((issue) => ({
        ...issue,
        path: `[${index}]${/^$|^\[/.test(issue.path) ? '' : '.'}${issue.path}`,
      })),
    );
  const type = isObject(value) ? classTypeOf(value)?.class : undefined;
  return (type && firstOf(factsOf(type), 'validator')?.(value as object, options)) ?? [];
}
