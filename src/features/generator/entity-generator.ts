import * as operations from './operations';
import { createAlone, createCounted } from '../../core/generate/call/create-alone';
import { GeneratorContext, ResettableGenerator } from '../../core/generate/context/generator-context';
import { addGlobalLayer, globalSettings, layeredSettings } from '../../core/generate/options/global-settings';
import type { GeneratorOptions } from '../../core/generate/options/options';
import { checkedLayer, type Settings } from '../../core/generate/options/settings';
import { NONE } from '../../core/values/value-generator';
import type { Operation } from './operations';
import type {
  Boundaries,
  Create,
  CreateFromTable,
  CreateMany,
  CreatePlain,
  Explain,
  Populate,
  StreamOf,
  Violations,
} from './signatures';

function stateless<Signature>(operation: Operation): Signature {
  return ((...args: unknown[]) =>
    operation(
      { generator: new GeneratorContext(), settings: globalSettings(), isStatic: true },
      args,
    )) as Signature;
}

function createStatically(...args: unknown[]): unknown {
  const settings = globalSettings();
  const entity = createAlone(settings, args);
  return entity === NONE ? operations.create({ generator: new GeneratorContext(), settings }, args) : entity;
}

/**
 * Makes complete, valid test data from a class. Static calls keep no state, so tests never depend on their order.
 * An instance carries its counters, unique values and random stream from call to call, until `reset()`.
 *
 * @example
 * const customer = EntityGenerator.create(Customer, { name: 'John' });
 */
export class EntityGenerator {
  /** Makes one entity. */
  static readonly create: Create = createStatically;
  /** Makes a batch of entities. */
  static readonly createMany: CreateMany = stateless(operations.createMany);
  /** Returns an endless iterator of entities. */
  static readonly stream: StreamOf = stateless(operations.stream);
  /** Fills what is unset in an existing object. */
  static readonly populate: Populate = stateless(operations.populate);
  /** Makes a JSON request body. */
  static readonly createPlain: CreatePlain = stateless(operations.createPlain);
  /** Makes one entity for each row of a text table. */
  static readonly createFromTable: CreateFromTable = stateless(operations.createFromTable);
  /** Makes an invalid entity for each constraint. */
  static readonly violations: Violations = stateless(operations.violations);
  /** Makes a valid entity for each boundary value. */
  static readonly boundaries: Boundaries = stateless(operations.boundaries);
  /** Says why each property gets its value. */
  static readonly explain: Explain = stateless(operations.explain);

  /** Makes one entity. */
  readonly create: Create = this.#creating();
  /** Makes a batch of entities. */
  readonly createMany: CreateMany = this.#stateful(operations.createMany);
  /** Returns an endless iterator of entities. */
  readonly stream: StreamOf = this.#stateful(operations.stream);
  /** Fills what is unset in an existing object. */
  readonly populate: Populate = this.#stateful(operations.populate);
  /** Makes a JSON request body. */
  readonly createPlain: CreatePlain = this.#stateful(operations.createPlain);
  /** Makes one entity for each row of a text table. */
  readonly createFromTable: CreateFromTable = this.#stateful(operations.createFromTable);
  /** Makes an invalid entity for each constraint. */
  readonly violations: Violations = this.#stateful(operations.violations);
  /** Makes a valid entity for each boundary value. */
  readonly boundaries: Boundaries = this.#stateful(operations.boundaries);
  /** Says why each property gets its value. */
  readonly explain: Explain = this.#stateful(operations.explain);

  readonly #settings: () => Settings;
  readonly #state: ResettableGenerator = new ResettableGenerator();

  /** `options` apply to every call on this instance, and take precedence over the global ones. */
  constructor(options: GeneratorOptions = {}) {
    this.#settings = layeredSettings(checkedLayer(options));
  }

  /**
   * Sets global defaults, and returns a function that removes them again.
   *
   * @example
   * const undo = EntityGenerator.configure({ maxDepth: 2 });
   */
  static configure(options: GeneratorOptions): () => void {
    return addGlobalLayer(checkedLayer(options));
  }

  /** The seed of this instance's random values, whether you gave it or it was picked at random. */
  get seed(): number {
    return this.#settings().seed ?? this.#state.generator.seed;
  }

  /** Restarts the counters at 1, forgets the unique values used, and replays the same random values. */
  reset(): void {
    this.#state.reset();
  }

  #creating(): Create {
    return (...args: unknown[]): never => {
      const { generator } = this.#state;
      const settings = this.#settings();
      const entity = args.length > 2 ? NONE : createCounted(generator, settings, args[0], args[1]);
      return (entity === NONE ? operations.create({ generator, settings }, args) : entity) as never;
    };
  }

  #stateful<Signature>(operation: Operation): Signature {
    return ((...args: unknown[]) =>
      operation({ generator: this.#state.generator, settings: this.#settings() }, args)) as Signature;
  }
}
