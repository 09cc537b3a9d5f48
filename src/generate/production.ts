import { isAbsent, isArray, isPlainObject } from '../errors/guards';
import type { PathSegment } from '../errors/path';
import { Refusal } from '../errors/refusal';
import { className } from '../errors/show';
import { DEEPEST_NESTING } from './limits';
import type { Given, Maker } from './makers/maker';
import { applyOverride, GENERATED, isRule } from './overrides/apply-override';
import { forUnset, layerOverrides } from './overrides/layer-overrides';
import type { Customiser } from './overrides/override-types';
import { planFor } from './plan/plan-cache';
import type { RootType } from './root-type';
import { Run, type Trace } from './run';
import type { Session } from './session';
import { checkOptions, layerOptions, type Settings } from './settings';
import { NOTHING_MORE, readMore, rootOverrides } from './call-arguments';

/** Where a call takes its state and its defaults from. */
export interface Context {
  readonly session: Session;
  readonly settings: Settings;
  /** What a factory adds to every call. */
  readonly base?: {
    readonly overrides: unknown;
    readonly construct: Run['construct'];
    readonly afterCreate: readonly Customiser<unknown>[];
  };
}

/** One call, checked and planned, ready to make any number of entities. */
export class Production {
  readonly settings: Settings;
  readonly plan: Maker;
  readonly overrides: unknown;
  private readonly customisers: readonly Customiser<unknown>[];
  private lastRun: Run | undefined;

  /** `rest` is overrides or a customiser, then more customisers, then options. */
  constructor(
    readonly root: RootType,
    rest: readonly unknown[],
    private readonly context: Context,
  ) {
    const first = rest[0];
    const isCustomiser = typeof first === 'function' && isRule(first);
    const more =
      rest.length > 1 || isCustomiser ? readMore(isCustomiser ? rest : rest.slice(1)) : NOTHING_MORE;
    this.settings =
      more.options === undefined
        ? context.settings
        : layerOptions(context.settings, checkOptions(more.options));
    this.customisers = more.customisers;
    this.overrides = isCustomiser || isAbsent(first) ? GENERATED : rootOverrides(root, first);
    try {
      this.plan = planFor(root, this.settings, context.base?.construct !== undefined);
    } catch (error) {
      throw this.reported(error);
    }
  }

  /** The next entity, as the caller asked for it. */
  next(overrides: unknown = this.overrides): unknown {
    return this.complete(this.startRun(this.context.session), overrides);
  }

  /** The next `count` entities. One run serves them all in turn. */
  many(count: number): unknown[] {
    if (count === 0) return [];
    const entities = [this.next()];
    const run = this.lastRun!;
    while (entities.length < count) {
      run.moveOn(run.session.takeIndex(this.root.identity));
      entities.push(this.complete(run, this.overrides));
    }
    return entities;
  }

  /** An entity with other overrides. A refusal is thrown as it is. */
  make(overrides: unknown): unknown {
    return this.fill(this.startRun(this.context.session), overrides);
  }

  /** As {@link make}, but the generator's counts and unique values are left as they are. */
  rehearse(overrides: unknown, trace?: Trace): unknown {
    const run = this.startRun(this.context.session.rehearsal());
    run.trace = trace;
    return this.fill(run, overrides);
  }

  /** Fills `existing`, or leaves it as it was. */
  populate(existing: object): void {
    const run = this.startRun(this.context.session);
    const layered = layerOverrides(
      forUnset(this.context.base?.overrides ?? GENERATED, existing),
      this.overrides,
    );
    const given = layered === GENERATED ? undefined : (layered as Given);
    const undo: (() => void)[] = [];
    [run.undo, run.populated] = [undo, new Set()];
    try {
      this.reporting(() => {
        if (this.plan.populate?.(existing, given, run, run.session.reserve(this.plan.steps), 0)) return;
        const reason = `${isArray(existing) ? 'an array' : `this ${className(existing)}`} cannot be populated as one`;
        throw new Refusal({
          code: 'INVALID_ARGUMENT',
          reason,
          fix: 'Pass an instance of a class with properties',
        });
      });
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
    this.customised(this.afterCreate(existing, run), run);
  }

  /** Whether the value at `path` may be the caller's. */
  isOverridden(path: readonly PathSegment[]): boolean {
    let given = this.withBase(this.overrides);
    for (const segment of path) {
      if (!isPlainObject(given) && !isArray(given)) break;
      given = Object.hasOwn(given, segment) ? (given as Record<PathSegment, unknown>)[segment] : GENERATED;
    }
    return given !== GENERATED || this.customisers.length > 0;
  }

  /** Turns a refusal into the error that the caller sees. */
  reporting<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.reported(error);
    }
  }

  /** A factory's entity as part of another. Its random values follow the other's seed and path. */
  within(parent: Run, overrides: unknown, key: number): unknown {
    if (parent.nesting >= DEEPEST_NESTING) {
      const reason = `its factories nest more than ${DEEPEST_NESTING} deep`;
      throw new Refusal({
        code: 'LIMIT_EXCEEDED',
        reason,
        fix: 'End the chain with a rule that gives null',
        aboutRoot: true,
      });
    }
    return this.fill(this.startRun(this.context.session, parent), overrides, key);
  }

  private complete(run: Run, overrides: unknown): unknown {
    let entity: unknown;
    try {
      entity = this.fill(run, overrides);
    } catch (error) {
      throw this.reported(error);
    }
    return this.customised(entity, run);
  }

  private reported(error: unknown): unknown {
    return error instanceof Refusal ? error.toError(this.root.name, this.lastRun?.usedSeed) : error;
  }

  private startRun(session: Session, parent?: Run): Run {
    this.lastRun = new Run(session, this.settings, session.takeIndex(this.root.identity), parent);
    this.lastRun.construct = this.context.base?.construct;
    return this.lastRun;
  }

  private fill(run: Run, overrides: unknown, key: number = 0): unknown {
    const count = run.session.reserve(this.plan.steps);
    return this.afterCreate(applyOverride(this.plan, this.withBase(overrides), run, count, key), run);
  }

  private withBase(overrides: unknown): unknown {
    return this.context.base ? layerOverrides(this.context.base.overrides, overrides) : overrides;
  }

  private afterCreate(entity: unknown, run: Run): unknown {
    if (run.finishing) for (const finish of run.finishing) finish();
    if (this.context.base) for (const hook of this.context.base.afterCreate) hook(entity, run.index);
    return entity;
  }

  private customised(entity: unknown, run: Run): unknown {
    if (this.customisers.length > 0) for (const customise of this.customisers) customise(entity, run.index);
    return entity;
  }
}
