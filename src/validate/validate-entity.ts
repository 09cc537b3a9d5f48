import { checkOptions, nullOr, type OptionCheck, optionErrors } from '../errors/check-options';
import { invalidArgument, InvalidEntityError, type ValidationIssue } from '../errors/errors';
import { className, countOf, show } from '../errors/show';
import { refreshSources } from '../model/resolve-type';
import { isArray, isObject } from '../support/guards';
import { findIssues } from './find-issues';

/** Options of {@link validateEntity} and {@link assertValid}. */
export interface ValidationOptions {
  /** class-validator groups. Without any, every constraint applies. */
  readonly groups?: readonly string[];
}

const MOST_ISSUES_SHOWN = 20;

export const GROUPS: OptionCheck = [
  'an array of strings',
  (value: unknown): boolean => isArray(value) && value.every((group) => typeof group === 'string'),
];
const ERRORS = optionErrors("{ groups: ['name'] }", invalidArgument);

/**
 * Every broken constraint in an entity and all that it holds: ours, and class-validator's synchronous ones.
 *
 * @example
 * validateEntity(customer); // [{ path: 'orders[0].code', constraint: 'regex', message, value }]
 */
export function validateEntity(entity: object, options?: ValidationOptions): ValidationIssue[] {
  if (!isObject(entity)) {
    throw invalidArgument(
      `Cannot validate ${show(entity)}: it is not an object.\nPass an instance, or an array of them.`,
    );
  }
  if (options !== undefined) checkOptions(options, { groups: nullOr(GROUPS) }, ERRORS);
  refreshSources();
  return findIssues(entity, options?.groups ?? []);
}

/** Throws an {@link InvalidEntityError} that lists what {@link validateEntity} finds, if it finds anything. */
export function assertValid(entity: object, options?: ValidationOptions): void {
  const issues = validateEntity(entity, options);
  if (issues.length === 0) return;
  const lines = issues
    .slice(0, MOST_ISSUES_SHOWN)
    .map(({ path, message, value }) => `  ${path}: ${message} (got ${show(value)})`);
  if (issues.length > lines.length)
    lines.push(`  and ${issues.length - lines.length} more, in the error's issues`);
  throw new InvalidEntityError(
    [`${className(entity)} breaks ${countOf(issues.length, 'constraint')}:`, ...lines].join('\n'),
    issues,
  );
}
