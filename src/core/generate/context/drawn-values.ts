import { cached } from '../../support/cache';

/**
 * The unique values that one call has drawn, and which generator drew each. A factory within the call has a generator
 * of its own, whose `UsedValues` know nothing of the others'.
 */
export class DrawnValues {
  /** Most calls have one generator, so the values are only listed, as token, entry and generator, until a second comes. */
  private listed: unknown[] = [];
  private byToken: Map<unknown, Map<unknown, unknown>> | undefined;
  /** The most values that the call is expected to make. */
  expected: number = 0;

  add(token: unknown, entry: unknown, generator: unknown): void {
    if (this.byToken) cached(this.byToken, token, () => new Map<unknown, unknown>()).set(entry, generator);
    else this.listed.push(token, entry, generator);
  }

  isOthers(token: object, entry: unknown, generator: object): boolean {
    return this.byToken !== undefined && (this.byToken.get(token)?.get(entry) ?? generator) !== generator;
  }

  /** Another generator joins the call. */
  share(): this {
    if (this.byToken) return this;
    this.byToken = new Map<unknown, Map<unknown, unknown>>();
    const { listed } = this;
    for (let at = 0; at < listed.length; at += 3) this.add(listed[at], listed[at + 1], listed[at + 2]);
    this.listed = [];
    return this;
  }

  /** Keeps an endless stream with one generator from using ever more memory. */
  forgetUnshared(): void {
    if (this.listed.length > 0) this.listed = [];
  }
}
