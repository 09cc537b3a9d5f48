import { GenerationFailure, threw } from '../../errors/generation-failure';
import { issuesOf, type ParseIssue, type Parser, type ParseResult } from '../../model/parser';
import { valueAt } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import { randomVariant } from '../context/variants';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import {
  isGivenWhole,
  isOverridden,
  keepingAllBut,
  laidOver,
  type ValuePath,
  startsWith,
} from '../overrides/by-path';
import { type Plan, retryKey } from '../plan';
import { checkUnfoldedSize } from '../plans/oversize-plan';

/** Further tries for a value that only the whole schema can check: other random streams, random variants, and the first variants. */
const REDRAWS = 3;
const VARIANTS = 4;

interface Attempt {
  readonly input: unknown;
  readonly result: ParseResult;
}

/** The making of one value of a schema. The plan makes an input, and the schema's own validator checks it. */
export class SchemaValue {
  constructor(
    private readonly plan: Plan,
    private readonly parser: Parser,
    private readonly context: EntityContext,
    private readonly count: number,
    private readonly key: number,
  ) {}

  /** An input that is valid, except where the overrides make it invalid. */
  input(given: unknown): unknown {
    // `explain` wants to hear how each property fared, and the cases validate their own values.
    const isValidated = !this.context.purpose.trace && this.context.settings.sentAs !== 'case';
    return isValidated
      ? this.attempt(given).input
      : applyOverride(this.plan, given, this.context, this.count, this.key);
  }

  /** What the schema makes of such an input. */
  output(given: unknown, construct?: (values: object) => unknown): unknown {
    const { input, result } = this.attempt(given);
    if (result.kind === 'asynchronous') {
      throw new GenerationFailure({
        code: 'UNSUPPORTED_TYPE',
        reason: 'its schema gives its result asynchronously, and nothing is awaited',
        fix: 'Make the input with createPlain, and await the schema yourself',
      });
    }
    const output = result.kind === 'parsed' ? result.value : this.outputDespite(result.issues, input, given);
    try {
      const made = construct ? construct(output as object) : output;
      this.context.purpose.saves?.inputs.set(made, input);
      return made;
    } catch (cause) {
      throw threw('CONSTRUCTION_FAILED', "the factory's construct", cause, 'Correct it');
    }
  }

  private attempt(given: unknown): Attempt {
    const { context, plan } = this;
    const redraws = context.isRandom ? REDRAWS + VARIANTS : 0;
    let first: GenerationFailure | undefined;
    let spoilt: Attempt | undefined;
    for (let tries = 0; tries <= redraws + VARIANTS; tries++) {
      const make = (): unknown => applyOverride(plan, given, context, this.count, retryKey(this.key, tries));
      try {
        const variant =
          tries > redraws ? tries - redraws - 1 : tries > REDRAWS ? randomVariant(context, tries) : undefined;
        const input = variant === undefined ? make() : context.inVariant(variant, make);
        if (context.hasSharedParents) checkUnfoldedSize(input);
        const result = this.parser(input);
        const issues = issuesOf(result).filter(({ segments }) => !this.isCallers(segments, input, given));
        if (issues.length === 0) return { input, result };
        // An override that is invalid in itself may well put the values around it in the wrong.
        if (issuesOf(result).some(({ segments }) => isGivenWhole(given, segments)))
          spoilt ??= { input, result };
        first ??= failureFor(issues[0]!);
      } catch (error) {
        if (!(error instanceof GenerationFailure && error.recoverable)) throw error;
        first ??= error;
      }
    }
    if (spoilt === undefined) throw first!;
    return spoilt;
  }

  /** The caller answers for what they override, and for what they skip. */
  private isCallers(path: ValuePath, input: unknown, given: unknown): boolean {
    const skips = this.context.settings.typeRules.some(({ action }) => action.kind === 'skip');
    return isOverridden(given, path) || (skips && valueAt(input, path) === undefined);
  }

  /** Generates valid values in place of the refused ones, parses that, and puts the caller's values back. */
  private outputDespite(issues: readonly ParseIssue[], input: unknown, given: unknown): unknown {
    let paths: ValuePath[] = issues.map(({ segments }) => segments);
    for (;;) {
      const result = this.parsedWithout(paths, input);
      if (result?.kind === 'parsed') return laidOver(result.value, input, given, paths);
      if (paths.some(({ length }) => length === 0)) return input;
      // A fault that remains, such as two values that must agree, lies in the object above.
      const remaining = result ? issuesOf(result).map(({ segments }) => segments) : [];
      const fresh = remaining.filter((path) => !paths.some((known) => startsWith(path, known)));
      paths = fresh.length > 0 ? [...paths, ...fresh] : paths.map((path) => path.slice(0, -1));
    }
  }

  private parsedWithout(paths: readonly ValuePath[], input: unknown): ParseResult | undefined {
    const kept = keepingAllBut(input, paths);
    try {
      if (kept === GENERATED) return this.attempt(GENERATED).result;
      return this.parser(applyOverride(this.plan, kept, this.context, this.count, this.key));
    } catch (error) {
      if (error instanceof GenerationFailure) return undefined;
      throw error;
    }
  }
}

function failureFor({ segments, message }: ParseIssue): GenerationFailure {
  const reason = `its schema refused every value that was tried (${message})`;
  return new GenerationFailure({ reason, fix: 'Relax the schema' }, [...segments]);
}
