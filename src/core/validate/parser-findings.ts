import { formatPath } from '../errors/path';
import { makeConstraint } from '../model/constraints/constraint';
import { issuesOf, type ParseResult } from '../model/parser';
import { valueAt } from '../support/properties';
import type { Finding } from './find-issues';

/** What a schema's own validator found in a value. */
export function parserFindings(root: unknown, result: ParseResult): Finding[] {
  return issuesOf(result).map(({ segments, constraint: name, message }) => ({
    constraint: makeConstraint({
      name,
      source: 'its schema',
      label: () => name,
      test: () => false,
      message: () => message,
    }),
    issue: { path: formatPath('', segments), constraint: name, message, value: valueAt(root, segments) },
  }));
}
