import type { Faker } from '../../../../vendor/faker/core';
import type { Parents } from '../../model/rule';
import type { UniqueGroup } from '../../model/table-model';
import type { PropertyModel } from '../../model/type-model';
import { Random } from '../../random/random';
import { Stream } from '../../random/stream';
import { cached } from '../../support/cache';
import { isArray } from '../../support/guards';
import type { SeededFaker } from '../../values/realistic/faker';
import { fakers } from '../../values/realistic/on-demand';
import type { Settings } from '../options/settings';
import type { DrawnValues } from './drawn-values';
import { EntityClock } from './entity-clock';
import type { GeneratorContext } from './generator-context';
import type { Cursor } from './used-values';
import type { PendingSaves, TransientValues } from './pending-saves';
import type { ReservedValues } from './reserved-values';
import type { Steering } from './steering';

/** The time that random dates are based on when no `now` is given, so that a seed gives the same dates on any day. */
export const FIXED_INSTANT = Date.UTC(2026, 0, 1);

// One is enough: a value is drawn from start to end before the next stream is asked for.
const stream = new Stream();

/** How one property came by its value, for `explain`. */
export interface PropertyTrace {
  readonly model: PropertyModel;
  readonly uniqueGroups: readonly UniqueGroup[];
  readonly reason: string;
  readonly isLeaf: boolean;
  /** The value is the class's own, so nothing in it was generated. */
  readonly isFromClass: boolean;
}

export type Trace = Map<object, readonly PropertyTrace[]>;

interface SharedParent {
  readonly object: object;
  /** The object is still being filled. */
  readonly isOpen: boolean;
}

/** What a call asks of an entity besides its values. */
export interface Purpose {
  /** A factory's own way to make the root. */
  readonly construct?: (values: object) => unknown;
  /** For a row of a table: gives its rules their `parents`. `root` is the object that is being filled. */
  readonly parents?: (root: object | undefined) => Parents;
  readonly trace?: Trace;
  /** Tells the random values of the root's type from those of other types under the same seed. */
  readonly typeKey?: number;
  readonly transient?: TransientValues;
  readonly saves?: PendingSaves;
  readonly drawn?: DrawnValues;
  readonly reserved?: ReservedValues;
  /** For `populate`, which fills each object once and must put things back if it fails. */
  readonly existing?: { readonly undo: (() => void)[]; readonly populated: Set<object> };
}

/** The making of one root entity, within a call. Each of its objects has an `ObjectContext`. */
export class EntityContext extends EntityClock {
  /** The objects being filled, by level. */
  private open: (object | undefined)[] = [];
  private parents: Map<object, SharedParent> | undefined;
  private parentsOpen: number = 0;
  /** The next of the numbers that come after the entity's own. */
  extraCount: number = 1;
  private heldObject: object | undefined;
  private heldKey: number = 0;
  private retries: number = 0;
  private variantIndex: number = -1;
  /** Objects that their constructor has yet to make, and what waits for each. */
  private drafts: Map<unknown, ((made: object) => void)[]> | undefined;
  private finishing: (() => void)[] | undefined;
  /** The seed, once something has depended on it. */
  usedSeed: number | undefined;

  readonly isRandom: boolean;
  readonly nesting: number;
  private readonly typeKey: number;
  private serial: number = 0;
  private readonly scoped: Cursor | undefined;
  /** The serial number for a given seed, whose values are the same with or without a test runner. */
  private runningSerial: number = 0;
  private sharedValues: Map<number, unknown> | undefined;
  private seeded: SeededFaker | undefined;

  constructor(
    readonly generator: GeneratorContext,
    readonly settings: Settings,
    public index: number,
    readonly purpose: Purpose,
    /** The context of the entity within which a factory is making this one. */
    private readonly parent?: EntityContext,
  ) {
    super(settings.now?.getTime() ?? (settings.values === 'named' ? undefined : FIXED_INSTANT));
    this.isRandom = settings.values !== 'named';
    this.scoped = generator.serialsInScope();
    this.takeSerials();
    this.typeKey = parent?.typeKey ?? purpose.typeKey ?? 0;
    this.nesting = parent ? parent.nesting + 1 : 0;
    if (this.isRandom) this.useSeed();
  }

  /** Goes on to the next entity of a batch. */
  moveOn(index: number): void {
    this.index = index;
    this.restart();
    this.sharedValues = this.parents = this.drafts = this.finishing = undefined;
    this.takeSerials();
  }

  /** A factory within an entity is steered as that entity is. */
  get steering(): Steering | undefined {
    return this.generator.steering ?? this.parent?.steering;
  }

  /** A factory's own way to make the object at this level. */
  factoryAt(level: number): Purpose['construct'] {
    return level === 1 ? this.purpose.construct : undefined;
  }

  /** The number by which an item of the collection at `key` has its random stream. */
  itemNumber(key: number, index: number): number {
    return this.steering?.item(key, index) ?? index;
  }

  /** The object whose property is being filled, which rules are given. */
  get holder(): object | undefined {
    return this.heldObject;
  }

  get holderKey(): number {
    return this.heldKey;
  }

  /** From 1 while values are drawn again because they were taken. */
  get retry(): number {
    return this.retries;
  }

  /** From 0 while every value is to be its generator's nth, to make an object that differs from another. */
  get variant(): number {
    return this.variantIndex;
  }

  /** Makes an object the holder. With a `level`, the objects beneath can point back at it. */
  hold(holder: object | undefined, key: number, level?: number): void {
    this.heldObject = holder;
    this.heldKey = key;
    if (level !== undefined) this.open[level] = holder;
  }

  holding<T>(holder: object, key: number, work: () => T): T {
    const [outer, outerKey] = [this.heldObject, this.heldKey];
    this.hold(holder, key);
    try {
      return work();
    } finally {
      this.hold(outer, outerKey);
    }
  }

  objectAt(level: number): object | undefined {
    return this.open[level];
  }

  /** The shared parents, by the identity of their type. */
  get sharedParents(): Map<object, SharedParent> {
    return (this.parents ??= new Map<object, SharedParent>());
  }

  get hasSharedParents(): boolean {
    return this.parents !== undefined;
  }

  get sharedNesting(): number {
    return this.parentsOpen;
  }

  /** Makes a shared parent, whose levels are not those of the objects that wait for it. */
  apart<T>(make: () => T): T {
    const outer = this.open;
    this.open = [];
    this.parentsOpen++;
    try {
      return make();
    } finally {
      this.open = outer;
      this.parentsOpen--;
    }
  }

  inVariant<T>(variant: number, make: () => T): T {
    const outer = this.variantIndex;
    this.variantIndex = variant;
    try {
      return make();
    } finally {
      this.variantIndex = outer;
    }
  }

  inRetry<T>(retry: number, make: () => T): T {
    this.retries += retry;
    try {
      return make();
    } finally {
      this.retries -= retry;
    }
  }

  addDraft(draft: object): void {
    (this.drafts ??= new Map<unknown, never[]>()).set(draft, []);
  }

  /** For a draft, or a list of one: what waits for the real object. */
  waitingFor(value: unknown): ((made: object) => void)[] | undefined {
    return this.drafts?.get(isArray(value) ? value[0] : value);
  }

  /** Puts off work until the whole entity is there. */
  whenFinished(work: () => void): void {
    (this.finishing ??= []).push(work);
  }

  finish(): void {
    if (this.finishing) for (const work of this.finishing) work();
  }

  /** The start of the stream for a path, which lasts until the next call. */
  stream(key: number): Stream {
    return stream.restart(this.useSeed(), this.serial, key ^ this.typeKey);
  }

  random(key: number): Random {
    return Random.at(this.useSeed(), this.serial, key ^ this.typeKey);
  }

  faker(key: number, use: 'values' | 'shared' = 'values'): Faker {
    const seeded =
      use === 'values'
        ? (this.seeded ??= fakers().fakerFor(this.settings.faker ?? this.settings.locale, use))
        : fakers().fakerFor(this.settings.faker ?? this.settings.locale, use);
    seeded.stream.restart(this.useSeed(), this.serial, key ^ this.typeKey);
    seeded.now = this.now;
    return seeded.faker;
  }

  /** Something that several properties of one object draw on, made once from a stream of its own. */
  shared<T>(key: number, make: (faker: Faker) => T): T {
    const values = (this.sharedValues ??= new Map<number, unknown>());
    return (values.get(key) ?? cached(values, key, () => make(this.faker(key, 'shared')))) as T;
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
