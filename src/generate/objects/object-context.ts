import type { Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { define, readProperty } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import type { PropertyPlan } from './property-plan';

/** The filling of one object. */
export class ObjectContext {
  /** Properties whose value is the caller's: never checked, never changed. */
  given: Set<string> | undefined;
  /** Properties whose value is checked, but cannot be exchanged for another. */
  fixed: Set<PropertyPlan> | undefined;
  /** Properties whose maker gave up, and why. */
  failed: Map<PropertyPlan, Refusal> | undefined;
  /** Some generated value could not be stored, so nothing can be taken for granted. */
  unwritten: boolean = false;
  notes: Map<PropertyPlan, string> | undefined;
  /** Why the last write failed. */
  writeError: unknown;

  constructor(
    public target: object,
    readonly context: EntityContext,
    private readonly count: number,
    private readonly key: number,
    /** The target is the caller's, so every change must be undoable. */
    readonly isExisting: boolean = false,
  ) {}

  countOf(slot: PropertyPlan): number {
    return this.count + slot.offset;
  }

  keyOf(slot: Pick<PropertyPlan, 'streamKey'>): number {
    return childKey(this.key, slot.streamKey);
  }

  isGiven(slot: PropertyPlan): boolean {
    return this.given?.has(slot.name) === true;
  }

  isFree(slot: PropertyPlan): boolean {
    return slot.leftAlone === undefined && !this.isGiven(slot) && this.fixed?.has(slot) !== true;
  }

  give(name: string): void {
    (this.given ??= new Set<string>()).add(name);
  }

  fix(slot: PropertyPlan): void {
    (this.fixed ??= new Set<PropertyPlan>()).add(slot);
  }

  fail(slot: PropertyPlan, refusal: Refusal): void {
    (this.failed ??= new Map<PropertyPlan, Refusal>()).set(slot, refusal);
  }

  /** Tells `explain` why a property has its value. */
  note(slot: PropertyPlan, why: () => string): void {
    if (this.context.trace) (this.notes ??= new Map<PropertyPlan, string>()).set(slot, why());
  }

  read(slot: Pick<PropertyPlan, 'name'>): unknown {
    return readProperty(this.target, slot.name);
  }

  /** False if the object is frozen, the property has no setter, or its setter throws. */
  write(name: string, value: unknown): boolean {
    const target = this.target as Record<string, unknown>;
    if (this.isExisting) this.remember(name);
    try {
      if (name === '__proto__') define(target, name, value);
      else target[name] = value;
      return true;
    } catch (error) {
      this.writeError = error;
      return false;
    }
  }

  private remember(name: string): void {
    const { target } = this;
    const [had, before] = [name in target && name !== '__proto__', this.read({ name })];
    this.context.undo?.push(() =>
      had ? Reflect.set(target, name, before) : Reflect.deleteProperty(target, name),
    );
  }
}
