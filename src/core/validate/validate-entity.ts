import {
  checkOptions,
  nullOr,
  type OptionCheck,
  type OptionChecks,
  optionErrors,
} from '../errors/check-options';
import { invalidArgument, InvalidEntityError, type ValidationIssue } from '../errors/errors';
import { className, countOf, show } from '../errors/show';
import { isSubject, refreshSources } from '../model/resolve-type';
import { rootType } from '../model/root-type';
import type { SchemaSource, TypeSource } from '../model/type-token';
import { isArray, isObject } from '../support/guards';
import { findIssues } from './on-demand';
import { parserFindings } from './parser-findings';

/** Options of {@link validateEntity} and {@link assertValid}. */
export interface ValidationOptions {
  /** class-validator groups. Without any, every constraint applies. */
  readonly groups?: readonly string[];
}

/** The options of {@link validateEntity} and {@link assertValid} for a value whose type is named. */
export interface TypedValidationOptions extends ValidationOptions {
  /** The schema, or any other type, to validate the value against. A schema's own validator gives the issues. */
  readonly type: TypeSource<unknown> | SchemaSource<unknown, unknown>;
}

const MAX_ISSUES_SHOWN = 20;

export const GROUPS: OptionCheck = [
  'an array of strings',
  (value: unknown): boolean => isArray(value) && value.every((group) => typeof group === 'string'),
];
const CHECKS: OptionChecks = {
  groups: nullOr(GROUPS),
  type: ['a schema, a class or a type token', isSubject],
};

const ERRORS = optionErrors("{ groups: ['name'] }", invalidArgument);

/**
 * Every broken constraint in an entity and all that it holds: ours, and class-validator's synchronous ones.
 *
 * @example
 * validateEntity(customer); // [{ path: 'orders[0].code', constraint: 'regex', message, value }]
 */
export function validateEntity(entity: object, options?: ValidationOptions): ValidationIssue[];
/**
 * Every broken constraint in any value, checked against `options.type`.
 *
 * @example
 * validateEntity(body, { type: userSchema });
 */
export function validateEntity(value: unknown, options: TypedValidationOptions): ValidationIssue[];
export function validateEntity(
  entity: unknown,
  options?: Partial<TypedValidationOptions>,
): ValidationIssue[] {
  return issuesIn(entity, options);
}

function issuesIn(entity: unknown, options?: Partial<TypedValidationOptions>): ValidationIssue[] {
  if (!isObject(entity) && options?.type === undefined) {
    throw invalidArgument(
      `Cannot validate ${show(entity)}: it is not an object.\nPass an instance, or an array of them.`,
    );
  }
  if (options !== undefined) checkOptions(options, CHECKS, ERRORS);
  refreshSources();
  const root = options?.type && rootType('validateEntity', [options.type]);
  const verdict = root?.parser?.(entity);
  if (verdict && verdict.kind !== 'asynchronous')
    return parserFindings(entity, verdict).map(({ issue }) => issue);
  return findIssues(entity, options?.groups ?? [], root && { type: root.type });
}

/** Throws an {@link InvalidEntityError} that lists what {@link validateEntity} finds, if it finds anything. */
export function assertValid(entity: object, options?: ValidationOptions): void;
/** The same for any value, checked against `options.type`. */
export function assertValid(value: unknown, options: TypedValidationOptions): void;
export function assertValid(entity: unknown, options?: Partial<TypedValidationOptions>): void {
  const issues = issuesIn(entity, options);
  if (issues.length === 0) return;
  const lines = issues
    .slice(0, MAX_ISSUES_SHOWN)
    .map(({ path, message, value }) => `  ${path}: ${message} (got ${show(value)})`);
  if (issues.length > lines.length)
    lines.push(`  and ${issues.length - lines.length} more, in the error's issues`);
  throw new InvalidEntityError(
    [
      `${isObject(entity) ? className(entity) : show(entity)} breaks ${countOf(issues.length, 'constraint')}:`,
      ...lines,
    ].join('\n'),
    issues,
  );
}
