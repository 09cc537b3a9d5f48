import type { UniqueGroup } from '../../model/table-model';
import { ChosenSeed, currentScope, type Scope } from '../../random/seed';
import { cached } from '../../support/cache';
import { SmallMap } from '../../support/small-map';
import { type Cursor, UsedValues, usedValuesToken } from './used-values';
import type { Steering } from './steering';

/** What a generator carries from call to call until it is reset. A static call has one to itself. */
export class GeneratorContext {
  private nextCount: number = 1;
  private nextExtra: number = 1;
  private nextSerial: number = 0;
  private firstSerial: number = 0;
  private scopedSerials: Map<Scope, Cursor> | undefined;
  private indices: SmallMap<unknown, number> = new SmallMap<unknown, number>();
  private usedWithin: Set<ResettableGenerator> | undefined;
  private retries: Map<object, Cursor> | undefined;
  private usedByGroup: SmallMap<object, UsedValues> = new SmallMap<object, UsedValues>();
  /** Set where the random decisions are to be recorded, so that a value can be shrunk. */
  steering: Steering | undefined;

  constructor(
    private readonly chosenSeed: ChosenSeed = new ChosenSeed(),
    readonly isRehearsal: boolean = false,
  ) {}

  /** The factories that were used within its entities, which start again when it does. */
  get nested(): Set<ResettableGenerator> {
    return (this.usedWithin ??= new Set<ResettableGenerator>());
  }

  /** The seed for calls whose options give none. */
  get seed(): number {
    return this.chosenSeed.get();
  }

  /** Starts again, with the same seed. */
  restarted(firstSerial: number = 0): GeneratorContext {
    const generator = new GeneratorContext(this.chosenSeed);
    generator.firstSerial = generator.nextSerial = firstSerial;
    return generator;
  }

  /** A context that goes on from here by itself. */
  copy(): GeneratorContext {
    const copy = this.restarted(this.firstSerial);
    copy.nextSerial = this.nextSerial;
    copy.scopedSerials =
      this.scopedSerials && new Map([...this.scopedSerials].map(([scope, { next }]) => [scope, { next }]));
    copy.nextCount = this.nextCount;
    copy.nextExtra = this.nextExtra;
    copy.retries =
      this.retries && new Map([...this.retries].map(([property, { next }]) => [property, { next }]));
    copy.indices = this.indices.copy((index) => index);
    copy.usedByGroup = this.usedByGroup.copy((usedValues) => usedValues.copy());
    return copy;
  }

  /** A fresh context with the same seed, whose entities are thrown away. */
  rehearsal(): GeneratorContext {
    return new GeneratorContext(this.chosenSeed, true);
  }

  /** Takes steps of the counter, and gives the first. */
  reserve(steps: number): number {
    const first = this.nextCount;
    this.nextCount += steps;
    return first;
  }

  /** Takes numbers from after those taken so far, and leaves the counter where it is. */
  reserveExtra(steps: number): number {
    const first = Math.max(this.nextExtra, this.nextCount);
    this.nextExtra = first + steps;
    return first;
  }

  /** Numbers the root entities, so that each has random streams of its own. */
  takeSerial(): number {
    return this.nextSerial++;
  }

  /** Under the Jest preset, the serial numbers that go with a chosen seed: they start again in each test. */
  serialsInScope(): Cursor | undefined {
    const scope = currentScope();
    return scope && (this.scopedSerials?.get(scope) ?? this.enter(scope));
  }

  /** Numbers the root entities of one type, for rules. */
  takeIndex(type: unknown): number {
    return this.indices.set(type, (this.indices.get(type) ?? 0) + 1) - 1;
  }

  /** Takes the index and the serial numbers of an entity that had no need of them. */
  passEntity(type: unknown): void {
    const scoped = this.serialsInScope();
    if (scoped) scoped.next++;
    this.takeSerial();
    this.takeIndex(type);
  }

  /** Gives the last index back, for an entity that was abandoned. */
  returnIndex(type: unknown): void {
    this.indices.set(type, this.indices.get(type)! - 1);
  }

  /** Where the search for a unique value that a custom validator takes has got to. */
  retryCursor(property: object): Cursor {
    return cached((this.retries ??= new Map<object, Cursor>()), property, () => ({ next: 0 }));
  }

  usedValues(group: UniqueGroup): UsedValues {
    return this.usedValuesFor(usedValuesToken(group));
  }

  usedValuesFor(token: object): UsedValues {
    return this.usedByGroup.get(token) ?? this.usedByGroup.set(token, new UsedValues());
  }

  private enter(scope: Scope): Cursor {
    this.scopedSerials ??= new Map<Scope, Cursor>();
    // Counters and unique values do continue from other tests, which the advice on replaying must say.
    for (const earlier of this.scopedSerials.keys()) {
      if (earlier.name === scope.name || scope.enclosing.includes(earlier)) continue;
      scope.sharesState = true;
      break;
    }
    const serials = { next: this.firstSerial };
    this.scopedSerials.set(scope, serials);
    return serials;
  }
}

/** The state of a generator or a family of factories. */
export class ResettableGenerator {
  private readonly chosenSeed: ChosenSeed = new ChosenSeed().reserve();
  generator: GeneratorContext = new GeneratorContext(this.chosenSeed);

  reset(): void {
    const { nested } = this.generator;
    this.chosenSeed.rewind();
    this.generator = this.generator.restarted();
    for (const holder of nested) holder.reset();
  }
}
