import { GenerationFailure, locating } from '../../errors/generation-failure';
import type { PathSegment } from '../../errors/path';
import { className } from '../../errors/show';
import { reportedBeneath, type RootType } from '../../model/root-type';
import type { Rule } from '../../model/rule';
import { keyOfText } from '../../random/stream';
import { isAbsent, isArray, isPlainObject } from '../../support/guards';
import { DrawnValues } from '../context/drawn-values';
import { EntityContext, type Purpose, type Trace } from '../context/entity-context';
import type { GeneratorContext } from '../context/generator-context';
import type { PendingSaves, TransientValues } from '../context/pending-saves';
import { ReservedValues } from '../context/reserved-values';
import { MAX_NESTING_DEPTH } from '../limits';
import { checkedLayer, forPipe, forSchema, layerOptions, type Settings } from '../options/settings';
import type { Customiser } from '../override-types';
import { applyOverride, callRule, GENERATED, isRule } from '../overrides/apply-override';
import { overrideAt } from '../overrides/by-path';
import { forUnset, layerOverrides } from '../overrides/layer-overrides';
import type { Given, Plan } from '../plan';
import { planFor } from '../planner/plan-cache';
import { NOTHING_MORE, readMore, rootOverrides } from './call-arguments';
import { type CallBase, FACTORY_OPTIONS, runHooks, transientFor } from './call-base';
import { schemaValues } from './on-demand';
import { mayReserve, reserveGiven } from './reserve-given';

/** Where a call takes its state and its defaults from. */
export interface Caller {
  readonly generator: GeneratorContext;
  readonly settings: Settings;
  /** The generator is the call's own, so nothing need be recorded for later calls. */
  readonly isStatic?: boolean;
  /** With this, the call heeds `validatorOptions`. */
  readonly sentAs?: Settings['sentAs'];
  /** A schema's input is wanted, and not what the schema makes of it. */
  readonly wantsInput?: boolean;
  readonly base?: CallBase;
  /** Set where the entities are to be saved. */
  readonly saves?: PendingSaves;
}

/** One call on a generator, checked and planned. Each entity that it makes has an `EntityContext`. */
export class CallContext {
  readonly settings: Settings;
  readonly plan: Plan;
  readonly overrides: unknown;
  /** The call's overrides over the factory's. */
  private readonly layered: unknown;
  private readonly customisers: readonly Customiser<unknown>[];
  private readonly transient: TransientValues | undefined;
  private readonly drawn: DrawnValues = new DrawnValues();
  private current: EntityContext | undefined;
  private reserved: ReservedValues | undefined;

  /** `rest` is overrides or a customiser, then more customisers, then options. */
  constructor(
    readonly root: RootType,
    rest: readonly unknown[],
    private readonly caller: Caller,
  ) {
    const first = rest[0];
    const isCustomiser = typeof first === 'function' && isRule(first);
    const more =
      rest.length > 1 || isCustomiser ? readMore(isCustomiser ? rest : rest.slice(1)) : NOTHING_MORE;
    const layered =
      more.options === undefined
        ? caller.settings
        : layerOptions(caller.settings, checkedLayer(more.options, caller.base && FACTORY_OPTIONS));
    this.transient = caller.base && transientFor(caller.base, more.options, root.name);
    const settings = root.parser ? forSchema(layered) : layered;
    this.settings = caller.sentAs ? forPipe(settings, caller.sentAs) : settings;
    this.customisers = more.customisers;
    this.overrides = isCustomiser || isAbsent(first) ? GENERATED : rootOverrides(root, first);
    this.layered = caller.base ? layerOverrides(caller.base.overrides, this.overrides) : this.overrides;
    try {
      this.plan = planFor(root, this.settings, this.construct !== undefined);
      if (mayReserve(root.type, this.layered, this.settings.keys)) this.expect([this.overrides]);
    } catch (error) {
      throw this.reported(error);
    }
  }

  /** A schema's factory constructs from the parsed value, which is after the plan has run. */
  private get construct(): Purpose['construct'] {
    return this.root.parser ? undefined : this.caller.base?.construct;
  }

  /** Keeps generated values clear of those that the entities to come are given. */
  expect(overrides: readonly unknown[], entities: number = overrides.length): void {
    const reserved = new ReservedValues(this.settings.keys);
    for (const each of overrides) reserveGiven(this.root.type, this.withBase(each), reserved);
    reserved.lastCount = this.caller.generator.reserve(0) + entities * this.plan.steps - 1;
    this.reserved = reserved.isEmpty ? undefined : reserved;
  }

  /** The most values in one entity. `lower` holds overrides that the call's own take precedence over. */
  weight(lower: unknown = GENERATED): number {
    return this.reporting(
      () => this.plan.sizeGiven(layerOverrides(lower, this.withBase(this.overrides))).weight,
    );
  }

  /** The next entity, as the caller asked for it. */
  next(overrides: unknown = this.overrides, purpose?: Pick<Purpose, 'parents'>): unknown {
    this.drawn.forgetUnshared();
    this.drawn.expected += this.plan.weight;
    return this.complete(this.startEntity(this.caller.generator, purpose), overrides);
  }

  /** Runs further rules as if for the last entity, also once later ones have been made. */
  ruleRunner(): (name: string, rule: Rule, entity: object) => unknown {
    const context = this.current!;
    return (name, rule, entity) =>
      this.reporting(() =>
        locating(name, () => context.holding(entity, 0, () => callRule(rule, context, keyOfText(name)))),
      );
  }

  /** The next `count` entities. One context serves them all in turn. */
  many(count: number): unknown[] {
    if (count === 0) return [];
    const alone = this.manyAlone(count);
    if (alone) return alone;
    if (this.reserved) this.expect([this.overrides], count);
    this.drawn.expected = count * this.plan.weight;
    const entities = [this.next()];
    const context = this.current!;
    while (entities.length < count) {
      context.moveOn(context.generator.takeIndex(this.root.identity));
      entities.push(this.complete(context, this.overrides));
    }
    return entities;
  }

  /** An entity with other overrides. A failure is thrown as it is. */
  make(overrides: unknown): unknown {
    return this.fill(this.startEntity(this.caller.generator), overrides);
  }

  /** As {@link make}, but the generator's counts and unique values are left as they are. */
  rehearse(overrides: unknown, trace?: Trace): unknown {
    return this.fill(this.startEntity(this.caller.generator.rehearsal(), { trace }), overrides);
  }

  /** Fills `existing`, or leaves it as it was. */
  populate(existing: object): void {
    const undo: (() => void)[] = [];
    const context = this.startEntity(this.caller.generator, { existing: { undo, populated: new Set() } });
    const layered = layerOverrides(
      forUnset(this.caller.base?.overrides ?? GENERATED, existing),
      this.overrides,
    );
    const given = layered === GENERATED ? undefined : (layered as Given);

    try {
      this.reporting(() => {
        const count = context.generator.reserve(this.plan.steps);
        context.extraCount = context.generator.reserveExtra(this.plan.extraSteps);
        if (this.plan.populate?.(existing, given, context, count, 0)) return;
        const reason = `${isArray(existing) ? 'an array' : `this ${className(existing)}`} cannot be populated as one`;
        throw new GenerationFailure({
          code: 'INVALID_ARGUMENT',
          reason,
          fix: 'Pass an instance of a class with properties',
        });
      });
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
    this.customised(this.afterCreate(existing, context), context);
  }

  /** Whether the value at `path` may be the caller's. */
  isOverridden(path: readonly PathSegment[]): boolean {
    return overrideAt(this.withBase(this.overrides), path) !== GENERATED || this.customisers.length > 0;
  }

  /** Turns a failure into the error that the caller sees. */
  reporting<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.reported(error);
    }
  }

  /** A factory's entity as part of another. Its random values follow the other's seed and path. */
  within(parent: EntityContext, overrides: unknown, key: number): unknown {
    if (parent.nesting >= MAX_NESTING_DEPTH) {
      const reason = `its factories nest more than ${MAX_NESTING_DEPTH} deep`;
      throw new GenerationFailure({
        code: 'LIMIT_EXCEEDED',
        reason,
        fix: 'End the chain with a rule that gives null',
        aboutRoot: true,
      });
    }
    return this.fill(
      this.startEntity(this.caller.generator, { trace: parent.purpose.trace }, parent),
      overrides,
      key,
    );
  }

  private manyAlone(count: number): unknown[] | undefined {
    const given = this.overrides === GENERATED ? undefined : this.overrides;
    if (!this.caller.isStatic || this.customisers.length > 0 || this.root.parser) return undefined;
    if (given !== undefined && !isPlainObject(given)) return undefined;
    return this.reporting(() => this.plan.makeManyAlone?.(count, given, this.settings.now));
  }

  private complete(context: EntityContext, overrides: unknown): unknown {
    let entity: unknown;
    try {
      entity = this.fill(context, overrides);
    } catch (error) {
      throw this.reported(error);
    }
    return this.customised(entity, context);
  }

  private reported(error: unknown): unknown {
    return reportedBeneath(this.root, error, this.current?.usedSeed);
  }

  private startEntity(generator: GeneratorContext, asked?: Purpose, parent?: EntityContext): EntityContext {
    const outer = parent?.purpose;
    const purpose = {
      construct: this.construct,
      parents: asked?.parents,
      trace: asked?.trace,
      existing: asked?.existing,
      reserved: this.reserved,
      // A value that is steered is not drawn from a seed of the user's.
      typeKey: generator.steering ? 0 : this.root.key,
      // The rules of the outer factory may reach into this one's entity.
      transient: outer?.transient ? { ...outer.transient, ...this.transient } : this.transient,
      saves: outer?.saves ?? this.caller.saves,
      drawn: generator.isRehearsal ? undefined : (outer?.drawn?.share() ?? this.drawn),
    };
    return (this.current = new EntityContext(
      generator,
      this.settings,
      generator.takeIndex(this.root.identity),
      purpose,
      parent,
    ));
  }

  private fill(context: EntityContext, overrides: unknown, key: number = 0): unknown {
    const count = context.generator.reserve(this.plan.steps);
    context.extraCount = context.generator.reserveExtra(this.plan.extraSteps);
    const [{ parser }, given] = [this.root, this.withBase(overrides)];
    if (parser === undefined)
      return this.afterCreate(applyOverride(this.plan, given, context, count, key), context);
    const { SchemaValue } = schemaValues();
    const value = new SchemaValue(this.plan, parser, context, count, key);
    const made = this.caller.wantsInput
      ? value.input(given)
      : value.output(given, this.caller.base?.construct);
    return this.afterCreate(made, context);
  }

  private withBase(overrides: unknown): unknown {
    if (overrides === this.overrides) return this.layered;
    return this.caller.base ? layerOverrides(this.caller.base.overrides, overrides) : overrides;
  }

  private afterCreate(entity: unknown, context: EntityContext): unknown {
    context.finish();
    if (this.caller.base) runHooks(this.caller.base, entity, context, this.root.name);
    return entity;
  }

  private customised(entity: unknown, context: EntityContext): unknown {
    if (this.customisers.length > 0)
      for (const customise of this.customisers) customise(entity, context.index);
    return entity;
  }
}
