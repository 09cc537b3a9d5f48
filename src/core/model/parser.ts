import type { PathSegment } from '../errors/path';

/** One thing that a schema's own validator holds against a value. */
export interface ParseIssue {
  readonly segments: readonly PathSegment[];
  readonly constraint: string;
  readonly message: string;
}

export type ParseResult =
  | { readonly kind: 'parsed'; readonly value: unknown }
  | { readonly kind: 'refused'; readonly issues: readonly ParseIssue[] }
  /** The answer would have to be awaited. */
  | { readonly kind: 'asynchronous' };

/** A schema's own validator, which may also convert what it is given. The schema's type describes its input. */
export type Parser = (input: unknown) => ParseResult;

export function issuesOf(result: ParseResult): readonly ParseIssue[] {
  return result.kind === 'refused' ? result.issues : [];
}

/** A validator that throws has refused the value. */
export function refusedByThrowing(message: string): ParseResult {
  return { kind: 'refused', issues: [{ segments: [], constraint: 'threw', message: `it threw ${message}` }] };
}
