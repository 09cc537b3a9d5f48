import { isArray, isObject, isPlainObject } from '../../errors/guards';
import { beneath } from '../../errors/refusal';
import type { ObjectType, TypeModel } from '../../model/type-model';
import { keyOfText } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { Given, Maker } from '../makers/maker';
import { checkExtraKey } from '../overrides/check-keys';
import { namesFromAbove } from '../overrides/layer-overrides';
import type { Run } from '../run';
import { settle } from '../settle/settle';
import { UniqueCheck } from '../unique/unique-check';
import { instantiate } from './construct';
import { constructByFactory } from './custom-construct';
import { constructFromDraft, makeDraft } from './draft';
import { generateSlot, overrideSlot, storeGenerated } from './fill-slot';
import { isSetByCaller, isWorthKeeping } from './initial-values';
import { Job } from './job';
import { hasRule, runRules } from './run-rules';
import type { Slot } from './slot';
import { alignJoins } from './relations';
import { QuickPlan } from '../quick/quick-plan';

type Entries = ReadonlyMap<string, unknown> & { fromAbove?: ReadonlySet<string> };

const NO_ENTRIES: Entries = new Map<string, unknown>();

/** An instance of a class, or a plain object. */
export class ObjectMaker implements Maker {
  readonly steps: number;
  readonly weight: number;
  readonly model: TypeModel;
  readonly slotsByName: ReadonlyMap<string, Slot>;
  readonly uniqueChecks: readonly UniqueCheck[];
  /** Relations that have a property for their join column. */
  readonly joinedSlots: readonly Slot[];
  private readonly ownChecks: ReadonlyMap<Slot, UniqueCheck>;
  /** Null until it is first wanted. */
  quick: QuickPlan | undefined | null = null;
  private readonly hasRules: boolean;
  private readonly isWatched: boolean;

  constructor(
    readonly type: ObjectType,
    readonly slots: readonly Slot[],
    private readonly level: number,
    /** For constructor parameters that fill no property. They take no steps of the counter from the others. */
    readonly otherArguments: readonly (Maker | undefined)[],
  ) {
    this.model = type.model();
    this.steps = slots.reduce((total, { maker }) => total + maker.steps, 0);
    this.weight = slots.reduce((total, { maker }) => total + maker.weight, 1);
    this.slotsByName = new Map(slots.map((slot) => [slot.name, slot]));
    this.uniqueChecks = this.model.uniqueGroups.map(
      (group) =>
        new UniqueCheck(
          group,
          group.properties.map((name) => this.slotsByName.get(name)!),
        ),
    );
    this.ownChecks = new Map(
      this.uniqueChecks.flatMap((check) =>
        check.slots.length === 1 && !check.group.paths ? [[check.slots[0]!, check]] : [],
      ),
    );
    this.joinedSlots = slots.filter(({ property }) => property.relation?.joins.some((join) => join.property));
    this.hasRules = slots.some(({ rule }) => rule !== undefined);
    this.isWatched = this.uniqueChecks.length > 0 || slots.some(({ watched }) => watched);
  }

  make(run: Run, count: number, key: number): object {
    const made = this.quickFor(run)?.make(undefined, run, count, key) ?? NONE;
    return made === NONE ? this.build(NO_ENTRIES, run, count, key) : made;
  }

  merge(given: Given, run: Run, count: number, key: number): unknown {
    if (isArray(given)) return NONE;
    const made = this.quickFor(run)?.make(given, run, count, key) ?? NONE;
    return made === NONE ? this.build(this.entriesOf(given), run, count, key) : made;
  }

  populate(existing: object, given: Given | undefined, run: Run, count: number, key: number): boolean {
    const fits = this.model.class
      ? existing instanceof this.model.class || isPlainObject(existing)
      : !isArray(existing);
    if (!fits || isArray(given)) return false;
    if (given === undefined && run.populated?.has(existing)) return true;
    run.populated?.add(existing);
    this.build(this.entriesOf(given ?? {}), run, count, key, existing);
    return true;
  }

  generate(slot: Slot, job: Job): void {
    generateSlot(slot, job, this.ownChecks.get(slot));
  }

  private quickFor(run: Run): QuickPlan | undefined {
    if (
      run.isCareful ||
      run.variant >= 0 ||
      run.trace !== undefined ||
      (run.construct !== undefined && this.level === 1)
    )
      return undefined;
    if (this.quick === null) this.quick = QuickPlan.of(this, this.level, run);
    return this.quick;
  }

  private entriesOf(given: Record<string, unknown>): Entries {
    const entries = new Map<string, unknown>();
    for (const [key, value] of Object.entries(given)) {
      const name = this.model.aliases.get(key) ?? key;
      if (name === this.type.tag?.property && !this.slotsByName.has(name) && !this.type.tag.kept) continue;
      if (!this.slotsByName.has(name) && name !== this.type.tag?.property) checkExtraKey(this.model, name);
      entries.set(name, value);
    }
    return Object.assign(entries, { fromAbove: namesFromAbove(given) });
  }

  private build(overrides: Entries, run: Run, count: number, key: number, existing?: object): object {
    const construct = this.level === 1 && existing === undefined ? run.construct : undefined;
    const drafted = existing === undefined && (this.model.parameters.length > 0 || construct !== undefined);
    const target =
      existing ?? (drafted ? makeDraft(this, construct !== undefined) : instantiate(this.model, []));
    const job = new Job(target, run, count, key, existing !== undefined);
    const { holder, holderKey } = run;
    run.holder = target;
    run.holderKey = key;
    run.open[this.level] = target;
    const waiting: ((made: object) => void)[] | undefined = drafted ? [] : undefined;
    if (waiting) (run.drafts ??= new Map()).set(target, waiting);
    try {
      this.fill(job, overrides);
      if (this.joinedSlots.length > 0) alignJoins(this, job);
      if (this.isWatched || job.failed || job.unwritten) settle(this, job);
      if (construct) constructByFactory(this, job, construct);
      else if (drafted) constructFromDraft(this, job);
      for (const putRight of waiting ?? []) putRight(job.target);
      // The key of an object above may not be final yet.
      if (this.joinedSlots.length > 0) (run.finishing ??= []).push(() => alignJoins(this, job));
      for (const check of this.uniqueChecks) check.record(job);
      run.trace?.set(job.target, { slots: this.slots, notes: job.notes ?? new Map<Slot, string>() });
      return job.target;
    } finally {
      run.holder = holder;
      run.holderKey = holderKey;
    }
  }

  private fill(job: Job, overrides: Entries): void {
    const { tag } = this.type;
    let late: Slot[] | undefined;
    for (const slot of this.slots) {
      if (overrides.has(slot.name)) this.takeOverride(slot, overrides.get(slot.name), job);
      else if (job.isExisting && isSetByCaller(job.read(slot), slot.property.initial))
        this.keepExisting(slot, job);
      else if (slot.leftAlone !== undefined || slot.rule !== undefined) continue;
      else if (slot.name === tag?.property) this.fixValue(slot, tag.value, job);
      else if (isWorthKeeping(slot, job.read(slot), job)) job.note(slot, () => 'kept, as the class gave it');
      else if (slot.isLate) (late ??= []).push(slot);
      else this.generate(slot, job);
    }
    // These come last, so that they can read the other properties.
    for (const slot of late ?? []) this.generate(slot, job);
    if (tag?.kept && !this.slotsByName.has(tag.property)) job.write(tag.property, tag.value);
    if (overrides.size > 0 || this.hasRules) this.applyRules(job, overrides);
  }

  private takeOverride(slot: Slot, given: unknown, job: Job): void {
    job.give(slot.name);
    job.note(slot, () => 'from a rule or an override');
    if (!hasRule(given)) return overrideSlot(slot.name, slot, given, job, slot.streamKey);
    // A rule may build on the value that would have been there.
    const isCheap =
      slot.maker.weight === 1 &&
      slot.leftAlone === undefined &&
      !slot.isUnique &&
      slot.property.access === 'field';
    if (isCheap && !job.isExisting && !isWorthKeeping(slot, job.read(slot), job)) this.generate(slot, job);
    job.failed?.delete(slot);
  }

  private keepExisting(slot: Slot, job: Job): void {
    job.give(slot.name);
    const value = job.read(slot);
    try {
      if (isObject(value))
        slot.maker.populate?.(value, undefined, job.run, job.countOf(slot), job.keyOf(slot));
    } catch (error) {
      throw beneath(slot.name, error);
    }
  }

  private fixValue(slot: Slot, value: unknown, job: Job): void {
    job.fix(slot);
    storeGenerated(slot, value, job);
  }

  private applyRules(job: Job, overrides: Entries): void {
    const ofCaller = new Map<string, unknown>();
    for (const [name, given] of overrides) {
      job.give(name);
      if (hasRule(given)) ofCaller.set(name, given);
      else if (!this.slotsByName.has(name)) overrideSlot(name, undefined, given, job, keyOfText(name));
    }
    const ofClass = this.hasRules
      ? this.slots.filter((slot) => slot.rule !== undefined && job.isFree(slot))
      : [];
    if (ofClass.length + ofCaller.size === 0) return;

    for (const slot of ofClass) job.fix(slot);
    if (this.isWatched) settle(this, job, 'early');
    runRules(this, job, { ofClass, ofCaller, fromAbove: overrides.fromAbove ?? new Set<string>() });
  }
}
