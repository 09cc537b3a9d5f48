import type { Clock } from '../../values/value-generator';

/** The time of one entity: fixed, or read once from the real clock. */
export class EntityClock implements Clock {
  private time: number | undefined;

  constructor(private readonly fixed?: number) {
    this.time = fixed;
  }

  get now(): number {
    return (this.time ??= Date.now());
  }

  date(): Date {
    if (this.time !== undefined) return new Date(this.time);
    // Reading the clock and making the date in one go is twice as fast.
    const date = new Date();
    this.time = date.getTime();
    return date;
  }

  /** For the next entity of a batch. */
  restart(): this {
    this.time = this.fixed;
    return this;
  }
}
