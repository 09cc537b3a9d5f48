import { isArray, isObject, isPlainObject } from '../../support/guards';
import { beneath } from '../../errors/refusal';
import type { ObjectType, TypeModel } from '../../model/type-model';
import { keyOfText } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { Given, Plan } from '../plan';
import { checkExtraKey } from '../../model/instances/check-keys';
import { namesFromAbove } from '../overrides/layer-overrides';
import type { EntityContext } from '../context/entity-context';
import { settle } from '../settle/settle';
import { UniqueCheck } from '../objects/unique-check';
import { instantiate } from '../../model/instances/construct';
import { constructByFactory } from '../objects/custom-construct';
import { constructFromDraft, makeDraft } from '../objects/draft';
import { generateProperty, overrideProperty, storeGenerated } from '../objects/fill-property';
import { isSetByCaller, isWorthKeeping } from '../objects/initial-values';
import { ObjectContext } from '../objects/object-context';
import { hasRule, runRules } from '../objects/run-rules';
import type { PropertyPlan } from '../objects/property-plan';
import { alignJoins } from '../objects/relations';
import { QuickPath } from '../quick/quick-path';

type Entries = ReadonlyMap<string, unknown> & { fromAbove?: ReadonlySet<string> };

const NO_ENTRIES: Entries = new Map<string, unknown>();

/** An instance of a class, or a plain object. */
export class ObjectPlan implements Plan {
  readonly steps: number;
  readonly weight: number;
  readonly model: TypeModel;
  readonly propertiesByName: ReadonlyMap<string, PropertyPlan>;
  readonly uniqueChecks: readonly UniqueCheck[];
  /** Relations that have a property for their join column. */
  readonly joined: readonly PropertyPlan[];
  private readonly ownChecks: ReadonlyMap<PropertyPlan, UniqueCheck>;
  /** Null until it is first wanted. */
  quick: QuickPath | undefined | null = null;
  private readonly hasRules: boolean;
  private readonly isWatched: boolean;

  constructor(
    readonly type: ObjectType,
    readonly slots: readonly PropertyPlan[],
    private readonly level: number,
    /** For constructor parameters that fill no property. They take no steps of the counter from the others. */
    readonly otherArguments: readonly (Plan | undefined)[],
  ) {
    this.model = type.model();
    this.steps = slots.reduce((total, { plan }) => total + plan.steps, 0);
    this.weight = slots.reduce((total, { plan }) => total + plan.weight, 1);
    this.propertiesByName = new Map(slots.map((slot) => [slot.name, slot]));
    this.uniqueChecks = this.model.uniqueGroups.map(
      (group) =>
        new UniqueCheck(
          group,
          group.properties.map((name) => this.propertiesByName.get(name)!),
        ),
    );
    this.ownChecks = new Map(
      this.uniqueChecks.flatMap((check) =>
        check.slots.length === 1 && !check.group.paths ? [[check.slots[0]!, check]] : [],
      ),
    );
    this.joined = slots.filter(({ model }) => model.relation?.joins.some((join) => join.property));
    this.hasRules = slots.some(({ rule }) => rule !== undefined);
    this.isWatched = this.uniqueChecks.length > 0 || slots.some(({ watched }) => watched);
  }

  make(context: EntityContext, count: number, key: number): object {
    const made = this.quickFor(context)?.make(undefined, context, count, key) ?? NONE;
    return made === NONE ? this.build(NO_ENTRIES, context, count, key) : made;
  }

  merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    if (isArray(given)) return NONE;
    const made = this.quickFor(context)?.make(given, context, count, key) ?? NONE;
    return made === NONE ? this.build(this.entriesOf(given), context, count, key) : made;
  }

  populate(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean {
    const fits = this.model.class
      ? existing instanceof this.model.class || isPlainObject(existing)
      : !isArray(existing);
    if (!fits || isArray(given)) return false;
    if (given === undefined && context.populated?.has(existing)) return true;
    context.populated?.add(existing);
    this.build(this.entriesOf(given ?? {}), context, count, key, existing);
    return true;
  }

  generate(slot: PropertyPlan, object: ObjectContext): void {
    generateProperty(slot, object, this.ownChecks.get(slot));
  }

  private quickFor(context: EntityContext): QuickPath | undefined {
    if (
      context.isCareful ||
      context.variant >= 0 ||
      context.trace !== undefined ||
      (context.construct !== undefined && this.level === 1)
    )
      return undefined;
    if (this.quick === null) this.quick = QuickPath.of(this, this.level, context);
    return this.quick;
  }

  private entriesOf(given: Record<string, unknown>): Entries {
    const entries = new Map<string, unknown>();
    for (const [key, value] of Object.entries(given)) {
      const name = this.model.aliases.get(key) ?? key;
      if (name === this.type.tag?.property && !this.propertiesByName.has(name) && !this.type.tag.kept)
        continue;
      if (!this.propertiesByName.has(name) && name !== this.type.tag?.property)
        checkExtraKey(this.model, name);
      entries.set(name, value);
    }
    return Object.assign(entries, { fromAbove: namesFromAbove(given) });
  }

  private build(
    overrides: Entries,
    context: EntityContext,
    count: number,
    key: number,
    existing?: object,
  ): object {
    const construct = this.level === 1 && existing === undefined ? context.construct : undefined;
    const drafted = existing === undefined && (this.model.parameters.length > 0 || construct !== undefined);
    const target =
      existing ?? (drafted ? makeDraft(this, construct !== undefined) : instantiate(this.model, []));
    const object = new ObjectContext(target, context, count, key, existing !== undefined);
    const { holder, holderKey } = context;
    context.holder = target;
    context.holderKey = key;
    context.open[this.level] = target;
    const waiting: ((made: object) => void)[] | undefined = drafted ? [] : undefined;
    if (waiting) (context.drafts ??= new Map()).set(target, waiting);
    try {
      this.fill(object, overrides);
      if (this.joined.length > 0) alignJoins(this, object);
      if (this.isWatched || object.failed || object.unwritten) settle(this, object);
      if (construct) constructByFactory(this, object, construct);
      else if (drafted) constructFromDraft(this, object);
      for (const putRight of waiting ?? []) putRight(object.target);
      // The key of an object above may not be final yet.
      if (this.joined.length > 0) (context.finishing ??= []).push(() => alignJoins(this, object));
      for (const check of this.uniqueChecks) check.record(object);
      context.trace?.set(object.target, {
        slots: this.slots,
        notes: object.notes ?? new Map<PropertyPlan, string>(),
      });
      return object.target;
    } finally {
      context.holder = holder;
      context.holderKey = holderKey;
    }
  }

  private fill(object: ObjectContext, overrides: Entries): void {
    const { tag } = this.type;
    let late: PropertyPlan[] | undefined;
    for (const slot of this.slots) {
      if (overrides.has(slot.name)) this.takeOverride(slot, overrides.get(slot.name), object);
      else if (object.isExisting && isSetByCaller(object.read(slot), slot.model.initial))
        this.keepExisting(slot, object);
      else if (slot.leftAlone !== undefined || slot.rule !== undefined) continue;
      else if (slot.name === tag?.property) this.fixValue(slot, tag.value, object);
      else if (isWorthKeeping(slot, object.read(slot), object))
        object.note(slot, () => 'kept, as the class gave it');
      else if (slot.isLate) (late ??= []).push(slot);
      else this.generate(slot, object);
    }
    // These come last, so that they can read the other properties.
    for (const slot of late ?? []) this.generate(slot, object);
    if (tag?.kept && !this.propertiesByName.has(tag.property)) object.write(tag.property, tag.value);
    if (overrides.size > 0 || this.hasRules) this.applyRules(object, overrides);
  }

  private takeOverride(slot: PropertyPlan, given: unknown, object: ObjectContext): void {
    object.give(slot.name);
    object.note(slot, () => 'from a rule or an override');
    if (!hasRule(given)) return overrideProperty(slot.name, slot, given, object, slot.streamKey);
    // A rule may build on the value that would have been there.
    const isCheap =
      slot.plan.weight === 1 &&
      slot.leftAlone === undefined &&
      !slot.isUnique &&
      slot.model.access === 'field';
    if (isCheap && !object.isExisting && !isWorthKeeping(slot, object.read(slot), object))
      this.generate(slot, object);
    object.failed?.delete(slot);
  }

  private keepExisting(slot: PropertyPlan, object: ObjectContext): void {
    object.give(slot.name);
    const value = object.read(slot);
    try {
      if (isObject(value))
        slot.plan.populate?.(value, undefined, object.context, object.countOf(slot), object.keyOf(slot));
    } catch (error) {
      throw beneath(slot.name, error);
    }
  }

  private fixValue(slot: PropertyPlan, value: unknown, object: ObjectContext): void {
    object.fix(slot);
    storeGenerated(slot, value, object);
  }

  private applyRules(object: ObjectContext, overrides: Entries): void {
    const ofCaller = new Map<string, unknown>();
    for (const [name, given] of overrides) {
      object.give(name);
      if (hasRule(given)) ofCaller.set(name, given);
      else if (!this.propertiesByName.has(name))
        overrideProperty(name, undefined, given, object, keyOfText(name));
    }
    const ofClass = this.hasRules
      ? this.slots.filter((slot) => slot.rule !== undefined && object.isFree(slot))
      : [];
    if (ofClass.length + ofCaller.size === 0) return;

    for (const slot of ofClass) object.fix(slot);
    if (this.isWatched) settle(this, object, 'early');
    runRules(this, object, { ofClass, ofCaller, fromAbove: overrides.fromAbove ?? new Set<string>() });
  }
}
