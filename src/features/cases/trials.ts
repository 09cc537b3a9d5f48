import { Refusal } from '../../errors/refusal';
import type { CallContext } from '../../generate/call/call-context';
import { findBroken, type Finding } from '../../validate/find-issues';
import { screened } from '../../values/screening';

export interface Trial {
  readonly overrides: unknown;
  readonly entity: unknown;
  readonly findings: readonly Finding[];
}

const RANDOM_TRIES = 30;

/** Makes entities for `violations` and `boundaries`, and judges them. */
export class Trials {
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
      throw new Refusal({ reason, fix: 'Correct the rule or the skip that makes it invalid' });
    });
  }

  /** An entity that uses up none of the generator's counts or unique values; undefined if there can be none. */
  rehearse(overrides: unknown): Trial | undefined {
    return this.judge(overrides, () => this.call.rehearse(overrides));
  }

  /** The same again with values that no other case has, as far as there are enough of them. */
  finish(trial: Trial, isGood: (trial: Trial) => boolean): unknown {
    // Other random values may switch a condition off, so it can take a few goes.
    for (let tries = this.call.settings.values === 'named' ? 1 : RANDOM_TRIES; tries > 0; tries--) {
      const own = this.judge(trial.overrides, () => this.call.make(trial.overrides));
      if (own && isGood(own)) return own.entity;
    }
    return trial.entity;
  }

  private findings(entity: unknown): Finding[] {
    const { root, settings } = this.call;
    return findBroken(entity, settings.groups, { type: root.type, stored: this.stored, adapt: screened });
  }

  private judge(overrides: unknown, make: () => unknown): Trial | undefined {
    try {
      const entity = make();
      return { overrides, entity, findings: this.findings(entity) };
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
}
