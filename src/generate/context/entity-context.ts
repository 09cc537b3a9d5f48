import type { Faker } from '../../../vendor/faker/core';
import { Random } from '../../random/random';
import { Stream } from '../../random/stream';
import { fakerFor, type SeatedFaker } from '../../values/realistic/faker';
import type { Clock } from '../../values/value-source';
import type { PropertyPlan } from '../objects/property-plan';
import type { GeneratorContext } from './generator-context';
import type { Settings } from '../options/settings';
import type { Cursor } from './ledger';

/** What random dates hang on when no `now` is given, so that a seed gives the same dates on any day. */
const FIXED_INSTANT = Date.UTC(2026, 0, 1);

// One is enough: a value is drawn from start to end before the next stream is asked for.
const stream = new Stream();

/** For `explain`: each object's plan, and a note on each property that did not get its usual value. */
export type Trace = Map<
  object,
  { readonly slots: readonly PropertyPlan[]; readonly notes: ReadonlyMap<PropertyPlan, string> }
>;

/** The making of one root entity. */
export class EntityContext implements Clock {
  /** The objects being filled, by level. */
  readonly open: (object | undefined)[] = [];
  /** The object whose property is being filled, which rules are given. */
  holder: object | undefined;
  holderKey: number = 0;
  /** From 1 while values are drawn again because they were taken. */
  retry: number = 0;
  /** A factory's own way to make the root. */
  construct: ((values: object) => unknown) | undefined;
  /** From 0: every value is to be its source's nth, to make an object that differs from another. */
  variant: number = -1;
  /** Set by `populate`, which must put things back if it fails. */
  undo: (() => void)[] | undefined;
  populated: Set<object> | undefined;
  /** Objects that their constructor has yet to make, and what waits for each. */
  drafts: Map<unknown, ((made: object) => void)[]> | undefined;
  /** Work for when the whole entity is there. */
  finishing: (() => void)[] | undefined;
  trace: Trace | undefined;
  /** Set once a quick plan has failed, so that no other is tried for this entity. */
  isCareful: boolean = false;
  /** The seed, once something has depended on it. */
  usedSeed: number | undefined;

  readonly isRandom: boolean;
  readonly nesting: number;
  private serial: number = 0;
  private readonly scoped: Cursor | undefined;
  /** The serial number for a given seed, whose values are the same with or without a test runner. */
  private runningSerial: number = 0;
  private sharedValues: Map<number, unknown> | undefined;
  private seated: SeatedFaker | undefined;
  private time: number | undefined;

  constructor(
    readonly generator: GeneratorContext,
    readonly settings: Settings,
    public index: number,
    /** The run of the entity within which a factory is making this one. */
    private readonly parent?: EntityContext,
  ) {
    this.isRandom = settings.values !== 'named';
    this.scoped = generator.serialsInScope();
    this.takeSerials();
    this.nesting = parent ? parent.nesting + 1 : 0;
    this.trace = parent?.trace;
    if (this.isRandom) this.useSeed();
  }

  /** Goes on to the next entity of a batch. */
  moveOn(index: number): void {
    this.index = index;
    this.time = this.sharedValues = this.drafts = this.finishing = undefined;
    this.isCareful = false;
    this.takeSerials();
  }

  get now(): number {
    return (this.time ??= this.settings.now?.getTime() ?? (this.isRandom ? FIXED_INSTANT : Date.now()));
  }

  date(): Date {
    if (this.time !== undefined || this.settings.now !== undefined || this.isRandom)
      return new Date(this.now);
    // Reading the clock and making the date in one go is twice as fast.
    const date = new Date();
    this.time = date.getTime();
    return date;
  }

  /** The start of the stream for a path. It lasts until the next call. */
  stream(key: number): Stream {
    return stream.restart(this.useSeed(), this.serial, key);
  }

  random(key: number): Random {
    return Random.at(this.useSeed(), this.serial, key);
  }

  faker(key: number, use: 'values' | 'shared' = 'values'): Faker {
    const seated =
      use === 'values'
        ? (this.seated ??= fakerFor(this.settings.locale, use))
        : fakerFor(this.settings.locale, use);
    seated.stream.restart(this.useSeed(), this.serial, key);
    seated.now = this.now;
    return seated.faker;
  }

  /** Something that several properties of one object draw on, made once from a stream of its own. */
  shared<T>(key: number, make: (faker: Faker) => T): T {
    const values = (this.sharedValues ??= new Map<number, unknown>());
    const known = values.get(key);
    if (known !== undefined) return known as T;
    const made = make(this.faker(key, 'shared'));
    values.set(key, made);
    return made;
  }

  private takeSerials(): void {
    const { parent, scoped } = this;
    this.runningSerial = parent?.runningSerial ?? this.generator.takeSerial();
    const serial = parent?.serial ?? (scoped ? scoped.next++ : this.runningSerial);
    this.serial = this.settings.seed === undefined ? serial : this.runningSerial;
  }

  private useSeed(): number {
    return (this.usedSeed ??= this.settings.seed ?? this.parent?.useSeed() ?? this.generator.seed);
  }
}
