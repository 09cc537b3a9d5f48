import type { Refusal } from '../../errors/refusal';
import { readProperty } from '../../model/readers/instance-probe';
import { childKey } from '../../random/stream';
import { define } from '../overrides/apply-override';
import type { Run } from '../run';
import type { Slot } from './slot';

/** The filling of one object. */
export class Job {
  /** Properties whose value is the caller's: never checked, never changed. */
  given: Set<string> | undefined;
  /** Properties whose value is checked, but cannot be exchanged for another. */
  fixed: Set<Slot> | undefined;
  /** Properties whose maker gave up, and why. */
  failed: Map<Slot, Refusal> | undefined;
  /** Some generated value could not be stored, so nothing can be taken for granted. */
  unwritten: boolean = false;
  notes: Map<Slot, string> | undefined;
  /** Why the last write failed. */
  writeError: unknown;

  constructor(
    public target: object,
    readonly run: Run,
    private readonly count: number,
    private readonly key: number,
    /** The target is the caller's, so every change must be undoable. */
    readonly isExisting: boolean = false,
  ) {}

  countOf(slot: Slot): number {
    return this.count + slot.offset;
  }

  keyOf(slot: Pick<Slot, 'streamKey'>): number {
    return childKey(this.key, slot.streamKey);
  }

  isGiven(slot: Slot): boolean {
    return this.given?.has(slot.name) === true;
  }

  isFree(slot: Slot): boolean {
    return slot.leftAlone === undefined && !this.isGiven(slot) && this.fixed?.has(slot) !== true;
  }

  give(name: string): void {
    (this.given ??= new Set<string>()).add(name);
  }

  fix(slot: Slot): void {
    (this.fixed ??= new Set<Slot>()).add(slot);
  }

  fail(slot: Slot, refusal: Refusal): void {
    (this.failed ??= new Map<Slot, Refusal>()).set(slot, refusal);
  }

  /** Tells `explain` why a property has its value. */
  note(slot: Slot, why: () => string): void {
    if (this.run.trace) (this.notes ??= new Map<Slot, string>()).set(slot, why());
  }

  read(slot: Pick<Slot, 'name'>): unknown {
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
    this.run.undo?.push(() =>
      had ? Reflect.set(target, name, before) : Reflect.deleteProperty(target, name),
    );
  }
}
