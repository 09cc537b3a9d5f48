import type { Rule } from '../../decorators/rule';
import { readProperty } from '../../model/readers/instance-probe';
import { childKey, keyOfText } from '../../random/stream';
import type { LengthRange } from '../../values/pattern/text-space';
import { fitProse, formsOf } from '../../values/realistic/adapt';
import type { ConventionKind, Scene } from '../../values/realistic/convention';
import type { Match } from '../../values/realistic/match-convention';
import { NONE } from '../../values/value-source';
import { LeafMaker } from '../makers/leaf-maker';
import { callRule } from '../overrides/apply-override';
import type { Run } from '../run';

const ATTEMPTS = 6;
const SHARED_STREAM = -6;

export interface RealisticPlan {
  readonly convention: Match | Rule;
  readonly kind: ConventionKind | undefined;
  readonly length: LengthRange;
  /** Turns a form into the property's own type. */
  readonly write: (form: unknown) => unknown;
  /** The names of the holder's other properties that follow a convention. */
  readonly siblings: (convention: string) => readonly string[];
}

/** A value from a convention where the constraints take one, and otherwise a random value that they do take. */
export class RealisticMaker extends LeafMaker {
  constructor(
    plain: LeafMaker,
    readonly plan: RealisticPlan,
  ) {
    super(plain.source, plain.isClosed, plain.problem);
  }

  get isLate(): boolean {
    const { convention } = this.plan;
    return typeof convention === 'function' || convention.convention.late === true;
  }

  override make(run: Run, count: number, key: number): unknown {
    for (let attempt = 0; attempt < ATTEMPTS && run.variant < 0; attempt++) {
      const value = this.forms(run, childKey(key, attempt), attempt + run.retry).find(
        (form) => form !== NONE && this.source.accepts!(form),
      );
      if (value !== undefined) return value;
    }
    return super.make(run, count, key);
  }

  private forms(run: Run, key: number, attempt: number): unknown[] {
    const { convention, kind, length } = this.plan;
    if (typeof convention === 'function') return [callRule(convention, run, key)];
    const { make, prose } = convention.convention;
    try {
      const scene = this.scene(run, key, attempt, convention.subject);
      return formsOf(prose ? fitProse(() => String(make(scene)), length) : make(scene), kind!).map(
        this.plan.write,
      );
    } catch {
      // Faker throws for what a locale does not have, such as states or postcodes.
      return [];
    }
  }

  private scene(run: Run, key: number, attempt: number, subject: string): Scene {
    const { holder, holderKey } = run;
    return {
      faker: run.faker(key),
      now: run.now,
      attempt,
      subject,
      shared: (topic, make) =>
        run.shared(childKey(childKey(holderKey, SHARED_STREAM), keyOfText(topic)), make),
      siblings: (convention) =>
        holder ? this.plan.siblings(convention).map((name) => readProperty(holder, name)) : [],
    };
  }
}
