import { isObject } from '../../support/guards';
import type { EntityContext } from '../context/entity-context';

type Make = (overrides: unknown, parent: EntityContext, key: number) => unknown;

const delegates = new WeakMap<object, Delegate>();

/** A factory used as an override, with the overrides that later layers add. */
export class Delegate {
  constructor(
    readonly make: Make,
    readonly overrides: unknown,
    /** The factory makes a whole array, rather than an item of one. */
    readonly makesList: boolean,
    /** The factory itself. */
    readonly factory: object,
    /** Gives the factory that also does what a lower layer says: another factory of its type, or partial values. */
    private readonly merge: (lower: Delegate | Record<string, unknown>) => Delegate | undefined,
  ) {}

  static register(factory: object, delegate: Delegate): void {
    delegates.set(factory, delegate);
  }

  static from(given: unknown): Delegate | undefined {
    return given instanceof Delegate ? given : isObject(given) ? delegates.get(given) : undefined;
  }

  with(overrides: unknown): Delegate {
    return new Delegate(this.make, overrides, this.makesList, this.factory, this.merge);
  }

  /** This factory over a lower layer. Undefined if that describes something else, and is simply replaced. */
  over(lower: Delegate | Record<string, unknown>): Delegate | undefined {
    return this.merge(lower)?.with(this.overrides);
  }
}
