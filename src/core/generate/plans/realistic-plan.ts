import { childKey } from '../../random/stream';
import { adapted, fitProse } from '../../values/realistic/adapt';
import { EntityContext } from '../context/entity-context';
import { GeneratorContext } from '../context/generator-context';
import { callRule, unlessPromised } from '../overrides/apply-override';
import { type ConventionUse, EntityConventionContext } from './convention-context';
import { LeafPlan } from './leaf-plan';

const ATTEMPTS = 6;
const TRIALS = 12;

/** A value from a convention where the constraints take one, and otherwise one from the `plain` plan. */
export class RealisticPlan extends LeafPlan {
  override readonly isSelfContained: boolean = false;
  override readonly isLate: boolean;
  override readonly follows: readonly string[];
  private readonly needsHolder: boolean;
  private readonly promising: Map<unknown, boolean> = new Map<unknown, boolean>();
  private readonly take = (form: unknown): unknown => {
    const value = this.use.write(form);
    return this.generator.accepts!(value) ? value : undefined;
  };

  constructor(
    private readonly plain: LeafPlan,
    private readonly use: ConventionUse,
  ) {
    super(plain.generator, plain.whyEmpty);
    this.follows = use.follows;
    this.needsHolder = typeof use.convention === 'function' || use.convention.convention.late === true;
    this.isLate = this.needsHolder || use.follows.length > 0;
  }

  override reason(): string {
    const { convention } = this.use;
    return `by ${typeof convention === 'function' ? 'your convention' : `the convention ${convention.id}`}, if its constraints allow`;
  }

  override make(context: EntityContext, count: number, key: number): unknown {
    const attempts = context.variant < 0 && this.isPromising(context) ? ATTEMPTS : 0;
    for (let attempt = 0; attempt < attempts; attempt++) {
      const value = this.attempt(context, childKey(key, attempt), attempt + context.retry);
      if (value !== undefined) return value;
    }
    return this.plain.make(context, count, key);
  }

  /** A convention that the constraints refuse in a fixed trial, as a city under a pattern of digits, is not used. */
  private isPromising({ settings }: EntityContext): boolean {
    if (this.needsHolder) return true;
    const known = this.promising.get(settings.faker ?? settings.locale);
    if (known !== undefined) return known;
    const trial = new EntityContext(new GeneratorContext(), { ...settings, seed: 0, now: undefined }, 0, {});
    const passes = Array.from({ length: TRIALS }, (_, index) => index).some(
      (index) => this.attempt(trial, index, index) !== undefined,
    );
    this.promising.set(settings.faker ?? settings.locale, passes);
    return passes;
  }

  private attempt(context: EntityContext, key: number, attempt: number): unknown {
    const { convention, kind, length } = this.use;
    if (typeof convention === 'function') {
      const value = unlessPromised(callRule(convention, context, key), this);
      return this.generator.accepts!(value) ? value : undefined;
    }
    const { make, prose } = convention.convention;
    try {
      const told = new EntityConventionContext(context, key, attempt, convention.subject, this.use);
      return adapted(prose ? fitProse(() => String(make(told)), length) : make(told), kind!, this.take);
    } catch {
      // Faker throws for what a locale does not have, such as states or postcodes.
      return undefined;
    }
  }
}

/** One of a schema's own examples, unless a value that differs from the others is wanted. */
export class ExamplePlan extends LeafPlan {
  override readonly isSelfContained: boolean = false;

  constructor(
    plain: LeafPlan,
    private readonly examples: readonly unknown[],
  ) {
    super(plain.generator, plain.whyEmpty);
  }

  override reason(): string {
    return 'an example from its schema';
  }

  override make(context: EntityContext, count: number, key: number): unknown {
    if (context.variant >= 0 || context.retry > this.examples.length - 1)
      return super.make(context, count, key);
    return this.examples[context.stream(key).below(this.examples.length)];
  }
}
