import { EntityGeneratorError, type ErrorCode, UnsatisfiableError } from './errors';
import { formatPath, type PathSegment, sketchOverride } from './path';
import { showThrown } from './show';

/** Why a value cannot be made. Both texts are sentences without their full stop. */
export interface Problem {
  readonly code?: ErrorCode;
  readonly reason: string;
  /** One way out, or several of which any will do. */
  readonly fix: string | readonly string[];
  readonly cause?: unknown;
  /** Set when neither another value nor leaving the property out would be an honest answer. */
  readonly final?: boolean;
  /** Whatever the code, the problem goes away if a condition excuses the property. */
  readonly isAvoidable?: boolean;
  /** The property cannot be overridden, so the error does not advise that. */
  readonly isReadOnly?: boolean;
  /** A unique value has run out, so a row with other parents may still be possible. */
  readonly hasRunOut?: boolean;
  /** The problem concerns the whole graph, not the place where it was noticed. */
  readonly aboutRoot?: boolean;
}

/** How the root was asked for. Only a class can be written as an argument, and a stub's result takes no overrides. */
export type RootForm = 'class' | 'token' | 'stub';

const problems = new WeakMap<object, Problem>();

/** The problem that an error reports, for a caller that may have a way round it. */
export function problemBehind(error: unknown): Problem | undefined {
  return problems.get(error as object);
}

/**
 * The internal error for a value that cannot be made. Each level that it passes adds its part of the path, and
 * `toError` turns it into the error that the user sees. A `recoverable` one may be caught to try another value.
 */
export class GenerationFailure extends Error {
  constructor(
    readonly problem: Problem,
    readonly segments: PathSegment[] = [],
  ) {
    super(problem.reason);
  }

  /** Whether a different value, or none, may stand in for the one that failed. */
  get recoverable(): boolean {
    const { code = 'UNSATISFIABLE', final } = this.problem;
    return code === 'UNSATISFIABLE' && final !== true;
  }

  toError(root: string, seed: number | undefined, form: RootForm = 'class'): EntityGeneratorError {
    const { code = 'UNSATISFIABLE', reason, fix, cause } = this.problem;
    const path = formatPath(root, this.segments);
    const overrideHelps =
      this.segments.length > 0 &&
      !this.problem.isReadOnly &&
      code !== 'INVALID_OVERRIDE' &&
      code !== 'RULE_FAILED';
    const override = {
      class: `supply a value: create(${root}, ${sketchOverride(this.segments)})`,
      token: `supply a value in the overrides: ${sketchOverride(this.segments)}`,
      stub: `override ${root} with a function of your own`,
    }[form];
    const advice = adviceOf({ fix: [fix, overrideHelps ? override : []].flat() });
    const replay = seed === undefined ? '' : `\nSeed: ${seed}.`;
    const message = `Cannot generate ${path}: ${reason}.\n${advice}.${replay}`;
    const error =
      code === 'UNSATISFIABLE'
        ? new UnsatisfiableError(message, { path, cause })
        : new EntityGeneratorError(code, message, { path, cause });
    problems.set(error, this.problem);
    return error;
  }
}

/** The failure for the user's own code, named by `what`, having thrown. */
export function threw(code: ErrorCode, what: string, cause: unknown, fix: Problem['fix']): GenerationFailure {
  return new GenerationFailure({ code, reason: `${what} threw ${showThrown(cause)}`, fix, cause });
}

/** Notes that `error` arose beneath `segment`, and hands it back to be thrown on. */
export function beneath(segment: PathSegment, error: unknown): unknown {
  if (error instanceof GenerationFailure && !error.problem.aboutRoot) error.segments.unshift(segment);
  return error;
}

/** Does work on the value at `segment`, and adds that to the path of a failure. */
export function locating<T>(segment: PathSegment, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw beneath(segment, error);
  }
}

export function adviceOf({ fix }: Pick<Problem, 'fix'>): string {
  const fixes = [fix]
    .flat()
    .map((each, index) =>
      index === 0 ? each : each.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()),
    );
  return fixes.length < 2 ? fixes.join('') : `${fixes.slice(0, -1).join(', ')}, or ${fixes.at(-1)}`;
}

/** The error that the caller sees for whatever was thrown beneath `root`. */
export function reported(error: unknown, root: string, seed?: number, form?: RootForm): unknown {
  return error instanceof GenerationFailure ? error.toError(root, seed, form) : error;
}
