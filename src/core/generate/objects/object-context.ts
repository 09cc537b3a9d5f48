import { beneath, GenerationFailure } from '../../errors/generation-failure';
import { childKey } from '../../random/stream';
import { refill } from '../../support/refill';
import { define, readProperty } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import { type PropertyPlan, retryKey } from '../plan';
import type { ObjectLayout } from './object-layout';

/**
 * The state of one object while it is filled: its target, and which properties were given, are fixed or have failed.
 * Write properties through `write`, so that changes to a caller's object can be undone.
 */
export class ObjectContext {
  /** Properties whose value is the caller's: never checked, never changed. */
  given: Set<string> | undefined;
  /** Properties whose value is checked, but cannot be exchanged for another. */
  fixed: Set<PropertyPlan> | undefined;
  /** Properties whose plan gave up, and why. */
  failed: Map<PropertyPlan, GenerationFailure> | undefined;
  /** Some generated value could not be stored, so nothing can be taken for granted. */
  unwritten: boolean = false;
  /** The object holds a unique value from when it is drawn, as on the quick path, and not only once finished. */
  claimsEarly: boolean = false;
  notes: Map<PropertyPlan, string> | undefined;
  /** Why the last write failed. */
  writeError: unknown;

  constructor(
    readonly layout: ObjectLayout,
    public target: object,
    readonly context: EntityContext,
    readonly count: number,
    readonly key: number,
    /** The target is the caller's, so every change must be undoable. */
    readonly isExisting: boolean = false,
  ) {}

  /** The arguments with which a plan makes a property's value. */
  at(
    { position, streamKey }: Pick<PropertyPlan, 'position' | 'streamKey'>,
    retry: number = 0,
  ): [context: EntityContext, count: number, key: number] {
    return [
      this.context,
      this.count + (this.layout.offsets[position] ?? 0),
      retryKey(childKey(this.key, streamKey), retry),
    ];
  }

  isGiven(property: PropertyPlan): boolean {
    return this.given?.has(property.name) === true;
  }

  /** Whether the property is generated, and its value may be exchanged for another. */
  isFree(property: PropertyPlan): boolean {
    return property.leftAlone === undefined && !this.isGiven(property) && this.fixed?.has(property) !== true;
  }

  give(name: string): void {
    (this.given ??= new Set<string>()).add(name);
  }

  fix(property: PropertyPlan): void {
    (this.fixed ??= new Set<PropertyPlan>()).add(property);
  }

  /** Notes a failure that the finished object may yet get round, and throws any other. */
  fail(property: PropertyPlan, error: unknown): void {
    if (!(
      error instanceof GenerationFailure &&
      (error.recoverable || error.problem.isAvoidable || this.context.purpose.trace)
    ))
      throw beneath(property.name, error);
    (this.failed ??= new Map<PropertyPlan, GenerationFailure>()).set(property, error);
  }

  /** Tells `explain` why a property has its value. */
  note(property: PropertyPlan, why: () => string): void {
    if (this.context.purpose.trace) (this.notes ??= new Map<PropertyPlan, string>()).set(property, why());
  }

  read(property: Pick<PropertyPlan, 'name'>): unknown {
    const value = readProperty(this.target, property.name);
    // What every object inherits, such as `valueOf`, is no value of a schema's property of that name.
    const isInherited =
      typeof value === 'function' &&
      this.context.settings.isInput &&
      !Object.hasOwn(this.target, property.name);
    return isInherited ? undefined : value;
  }

  private isFilledInPlace(name: string): boolean {
    return this.layout.propertiesByName.get(name)?.isFilledInPlace === true;
  }

  /** Sets a property. False if the object is frozen, the property has no setter, or its setter throws. */
  write(name: string, value: unknown): boolean {
    const target = this.target as Record<string, unknown>;
    if (this.isExisting) this.remember(name);
    try {
      if (name === '__proto__') define(target, name, value);
      else target[name] = value;
      return true;
    } catch (error) {
      if (this.isFilledInPlace(name) && refill(readProperty(target, name), value)) return true;
      this.writeError = error;
      return false;
    }
  }

  private remember(name: string): void {
    const { target } = this;
    const [had, before] = [name in target && name !== '__proto__', this.read({ name })];
    this.context.purpose.existing?.undo.push(() =>
      had ? Reflect.set(target, name, before) : Reflect.deleteProperty(target, name),
    );
  }
}
