import { cached } from '../../support/cache';

/** The key and unique values that a call's overrides give, which no generated value may be. */
export class ReservedValues {
  /** How many objects the overrides describe. */
  objects: number = 0;
  /** The last counter value that the call is expected to use. */
  lastCount: number = 0;
  private byUsedValues: Map<object, Set<unknown>> | undefined;

  /** `keys` is the option of that name. */
  constructor(readonly keys: readonly string[]) {}

  get isEmpty(): boolean {
    return this.byUsedValues === undefined;
  }

  add(token: object, entry: unknown): void {
    if (entry !== undefined)
      cached((this.byUsedValues ??= new Map<object, Set<unknown>>()), token, () => new Set()).add(entry);
  }

  has(token: object, entry: unknown): boolean {
    return this.byUsedValues?.get(token)?.has(entry) ?? false;
  }
}
