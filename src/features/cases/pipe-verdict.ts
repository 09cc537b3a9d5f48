import type { ValidationIssue } from '../../core/errors/errors';
import type { Constraint } from '../../core/model/constraints/constraint';
import { unlessThrown } from '../../core/support/attempt';
import { pipeIssues } from '../../core/validate/pipe-issues';
import type { Site } from './sites';

/** A validator only descends into properties that are marked as nested. */
export function isSeenByPipe({ parent }: Site): boolean {
  for (let above = parent; above; above = above.parent)
    if (above.property && !above.property.constraints.nested) return false;
  return true;
}

/**
 * Whether the validator itself reports this constraint at the path and nothing elsewhere, and would still refuse the
 * entity as a request body. Under `whitelist` it strips the entity, which keeps the other paths valid.
 */
export function isRefusedByPipe(
  entity: unknown,
  path: string,
  constraint: Constraint,
  options: object,
  asReceived: (entity: unknown) => unknown,
): boolean {
  const issuesIn = (value: unknown): ValidationIssue[] =>
    pipeIssues(value, { ...options, forbidNonWhitelisted: false });
  const isHere = (issue: ValidationIssue): boolean => issue.path === path;
  const issues = unlessThrown(() => issuesIn(entity)) ?? [];
  if (!issues.every(isHere) || !issues.some((issue) => issue.constraint === constraint.name)) return false;
  // A conversion may make the value valid. If the round trip throws, no pipe would take the body either.
  return unlessThrown(() => issuesIn(asReceived(entity)).some(isHere)) ?? true;
}
