import { derived, type SchemaFacts, type SchemaNode } from '../../core/model/schemas/schema-node';
import { isArray, isObject } from '../../core/support/guards';
import { HiddenSchema, type ReportedIssue } from './hidden-schema';
import type { ZodSchema } from './internals';
import { run } from './parse';

/** Each round reaches one level further into the hidden schema. */
const MAX_ROUNDS = 12;

/**
 * A function of unknown input often parses it with a schema that does not show. This adds to the `usual` options one
 * that fits what the issues of some trial values tell of that schema, if they tell anything.
 */
export function withLearnedInput(schema: ZodSchema, usual: readonly SchemaNode[]): readonly SchemaNode[] {
  const hidden = new HiddenSchema();
  let isUnion = false;
  for (let round = 0, hasLearned = true; hasLearned && round < MAX_ROUNDS; round++) {
    const issues = hidden.probes().flatMap((probe) => issuesIn(run(schema, probe)?.issues));
    isUnion ||= issues.some(({ path, inUnion }) => inUnion && path.length === 0);
    hasLearned = issues.map((issue) => hidden.learn(issue)).includes(true);
    if (!hidden.isKnown) return usual;
  }
  // Searching the usual kinds takes seconds, so they only come first where one of them may pass.
  return hidden.needsMembers && !isUnion
    ? [hidden.node(), derived({ choices: [usual], isFallback: true })]
    : [...usual, derived({ all: [hidden.node()], isFallback: true })];
}

/** The choices for a schema of any value that has refinements. */
export function orLearnedInput(schema: ZodSchema): SchemaFacts['choices'] {
  return [withLearnedInput(schema, [derived({})])];
}

/** Opens an error that `parse` threw. Of a union's issues, those of its first branch are followed. */
function issuesIn(reported: unknown, above: ReportedIssue['path'] = []): ReportedIssue[] {
  return (isArray(reported) ? reported : []).filter(isObject).flatMap((issue) => {
    const path = [...above, ...(isArray(issue.path) ? (issue.path as ReportedIssue['path']) : [])];
    if (isArray(issue.issues)) return issuesIn(issue.issues, path);
    if (isArray(issue.unionErrors)) return ofUnion(issuesIn(issue.unionErrors.slice(0, 1), above));
    if (isArray(issue.errors) && issue.errors.length > 0) return ofUnion(issuesIn(issue.errors[0], path));
    return [{ ...issue, path }];
  });
}

function ofUnion(issues: readonly ReportedIssue[]): ReportedIssue[] {
  return issues.map((issue) => ({ ...issue, inUnion: true }));
}
