import { derived, type SchemaNode } from '../../core/model/schemas/schema-node';
import { isArray, isObject } from '../../core/support/guards';
import { HiddenSchema, type ReportedIssue } from './hidden-schema';
import type { ZodSchema } from './internals';
import { run } from './parse';

/** Each round reaches one level further into the hidden schema. */
const MAX_ROUNDS = 12;

/**
 * A function of unknown input often parses it with a schema that does not show. This is a fallback that fits what the
 * issues of some trial values tell of that schema, or none if they tell nothing.
 */
export function learnedInput(schema: ZodSchema): SchemaNode[] {
  const hidden = new HiddenSchema();
  for (let round = 0, hasLearned = true; hasLearned && round < MAX_ROUNDS; round++) {
    const issues = hidden.probes().flatMap((probe) => issuesIn(run(schema, probe)?.issues));
    hasLearned = issues.map((issue) => hidden.learn(issue)).includes(true);
    if (!hidden.isKnown) return [];
  }
  return [derived({ all: [hidden.node()], isFallback: true })];
}

/** The choices for a schema of any value that has refinements. */
export function orLearnedInput(schema: ZodSchema): SchemaNode[][] {
  return learnedInput(schema).map((learned) => [derived({}), learned]);
}

/** Opens an error that `parse` threw. Of a union's issues, those of its first branch are followed. */
function issuesIn(reported: unknown, above: ReportedIssue['path'] = []): ReportedIssue[] {
  return (isArray(reported) ? reported : []).filter(isObject).flatMap((issue) => {
    const path = [...above, ...(isArray(issue.path) ? (issue.path as ReportedIssue['path']) : [])];
    if (isArray(issue.issues)) return issuesIn(issue.issues, path);
    if (isArray(issue.unionErrors)) return issuesIn(issue.unionErrors.slice(0, 1), above);
    if (isArray(issue.errors) && issue.errors.length > 0) return issuesIn(issue.errors[0], path);
    return [{ ...issue, path }];
  });
}
