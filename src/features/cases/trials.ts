import { GenerationFailure } from '../../core/errors/generation-failure';
import { countOf, withCommas } from '../../core/errors/show';
import type { CallContext } from '../../core/generate/call/call-context';
import { MAX_VALUES_IN_BATCH } from '../../core/generate/limits';
import { unlessThrown } from '../../core/support/attempt';
import { findBroken, type Finding } from '../../core/validate/find-issues';
import { parserFindings } from '../../core/validate/parser-findings';
import { screened } from '../../core/values/screening';
import type { Site } from './sites';

export interface Trial {
  readonly overrides: unknown;
  readonly entity: unknown;
  readonly findings: readonly Finding[];
}

const RANDOM_TRIES = 30;

/** Makes entities for `violations` and `boundaries`, and validates them. */
export class Trials {
  /** The last failure that came from the class's own code. */
  private refusedByClass: GenerationFailure | undefined;
  private lastExample: { readonly site: Site; readonly entity: unknown } | undefined;
  /** `stored`: whether what a mapped column would refuse counts as invalid. */
  constructor(
    readonly call: CallContext,
    private readonly stored: boolean,
  ) {
    // A class that cannot be generated is an error, not an empty list.
    call.reporting(() => {
      const issue = this.findings(call.rehearse(call.overrides))[0]?.issue;
      if (issue === undefined) return;
      const reason = `the cases need a valid entity to start from, but at ${issue.path}, ${issue.message}`;
      throw new GenerationFailure({ reason, fix: 'Correct the rule or the skip that makes it invalid' });
    });
  }

  /** An entity that uses up none of the generator's counts or unique values; undefined if there can be none. */
  rehearse(overrides: unknown): Trial | undefined {
    return this.attempt(overrides, () => this.call.rehearse(overrides));
  }

  /** An entity that has an object at the site, with these overrides of that object. */
  example(site: Site, setting: object): unknown {
    if (Object.keys(setting).length > 0) return this.rehearse(site.reach(setting))?.entity;
    if (this.lastExample?.site !== site)
      this.lastExample = { site, entity: this.rehearse(site.reach({}))?.entity };
    return this.lastExample.entity;
  }

  /** Makes the cases, unless they would be too many to hold, or the class refuses them all. */
  collect<Wanted, Case>(wanted: readonly Wanted[], make: (each: Wanted) => Case[]): Case[] {
    return this.call.reporting(() => {
      const values = wanted.length * this.call.weight();
      if (values > MAX_VALUES_IN_BATCH) {
        const reason = `its ${countOf(wanted.length, 'case')} would hold ${countOf(values, 'value')}, and the limit is ${withCommas(MAX_VALUES_IN_BATCH)}`;
        throw new GenerationFailure({
          code: 'LIMIT_EXCEEDED',
          reason,
          fix: ['Lower maxDepth', 'skip some relations'],
        });
      }
      const cases = wanted.flatMap(make);
      if (cases.length > 0 || this.refusedByClass === undefined) return cases;
      const { reason, cause } = this.refusedByClass.problem;
      throw new GenerationFailure({
        code: 'CONSTRUCTION_FAILED',
        reason: `no case can be made, as its constructor or a setter refuses their values: ${reason}`,
        fix: 'Ask for the cases of a class that only declares the constraints, and pass each to this one in your test',
        cause,
      });
    });
  }

  /** Makes the trial's entity again, with counts and unique values that no other case has, if enough are left. */
  finish(trial: Trial, isGood: (trial: Trial) => boolean): unknown {
    // Other random values may switch a condition off, so it can take a few tries.
    for (let tries = this.call.settings.values === 'named' ? 1 : RANDOM_TRIES; tries > 0; tries--) {
      const own = this.attempt(trial.overrides, () => this.call.make(trial.overrides));
      if (own && isGood(own)) return own.entity;
    }
    return trial.entity;
  }

  /** JSON drops undefined and writes an invalid Date as null, which may make a value of a JSON Schema valid again. */
  isRefusedAsJson(entity: unknown): boolean {
    const { isJson, parser } = this.call.root;
    const text = isJson ? unlessThrown(() => JSON.stringify(entity)) : undefined;
    return text === undefined || parser!(JSON.parse(text)).kind === 'refused';
  }

  private findings(entity: unknown): Finding[] {
    const { root, settings } = this.call;
    const verdict = root.parser?.(entity);
    if (verdict?.kind === 'parsed') return [];
    const find = (ignoresFallbacks: boolean): Finding[] =>
      findBroken(entity, settings.groups, {
        type: root.type,
        stored: this.stored,
        adapt: screened,
        ignoresFallbacks,
      });
    const isParticular = ({ constraint }: Finding): boolean => !constraint.isSummary;
    const found = find(false);
    // A fallback, such as the empty object behind a record, says too little to show what the validator refused.
    const particular = (verdict && !found.some(isParticular) ? find(true) : found).filter(isParticular);
    if (particular.length > 0) return particular;
    // A schema's own validator decides, and may know of a fault that its type does not show.
    return verdict && found.length === 0 ? parserFindings(entity, verdict) : found;
  }

  private attempt(overrides: unknown, make: () => unknown): Trial | undefined {
    try {
      const entity = make();
      return { overrides, entity, findings: this.findings(entity) };
    } catch (error) {
      if (!(error instanceof GenerationFailure)) throw error;
      if (['CONSTRUCTION_FAILED', 'INVALID_OVERRIDE'].includes(error.problem.code!))
        this.refusedByClass = error;
      return undefined;
    }
  }
}
