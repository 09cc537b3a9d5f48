import * as operations from './operations';
import { createAlone } from '../generate/call/create-alone';
import { GeneratorContext, ResettableGenerator } from '../generate/context/generator-context';
import { addGlobalLayer, globalSettings, layeredSettings } from '../generate/options/global-settings';
import type { GeneratorOptions } from '../generate/options/options';
import { checkedLayer, type Settings } from '../generate/options/settings';
import { NONE } from '../values/value-source';
import type { Operation } from './operations';
import type { Boundaries, Create, CreateFromTable, CreateMany, CreatePlain, Explain, Populate, StreamOf, Violations } from './signatures';

function stateless<Signature>(operation: Operation): Signature {
  return ((...args: unknown[]) =>
    operation({ generator: new GeneratorContext(), settings: globalSettings(), isStatic: true }, args)) as Signature;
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
  /** Makes entities lazily and endlessly. */
  static readonly stream: StreamOf = stateless(operations.stream);
  /** Fills what is unset in an existing object. */
  static readonly populate: Populate = stateless(operations.populate);
  /** Makes a JSON request body. */
  static readonly createPlain: CreatePlain = stateless(operations.createPlain);
  /** Makes one entity for each row of a text table. */
  static readonly createFromTable: CreateFromTable = stateless(operations.createFromTable);
  /** Makes an invalid entity for each constraint. */
  static readonly violations: Violations = stateless(operations.violations);
  /** Makes a valid entity for each edge. */
  static readonly boundaries: Boundaries = stateless(operations.boundaries);
  /** Says why each property gets its value. */
  static readonly explain: Explain = stateless(operations.explain);

  /** Makes one entity. */
  readonly create: Create = this.#stateful(operations.create);
  /** Makes a batch of entities. */
  readonly createMany: CreateMany = this.#stateful(operations.createMany);
  /** Makes entities lazily and endlessly. */
  readonly stream: StreamOf = this.#stateful(operations.stream);
  /** Fills what is unset in an existing object. */
  readonly populate: Populate = this.#stateful(operations.populate);
  /** Makes a JSON request body. */
  readonly createPlain: CreatePlain = this.#stateful(operations.createPlain);
  /** Makes one entity for each row of a text table. */
  readonly createFromTable: CreateFromTable = this.#stateful(operations.createFromTable);
  /** Makes an invalid entity for each constraint. */
  readonly violations: Violations = this.#stateful(operations.violations);
  /** Makes a valid entity for each edge. */
  readonly boundaries: Boundaries = this.#stateful(operations.boundaries);
  /** Says why each property gets its value. */
  readonly explain: Explain = this.#stateful(operations.explain);

  readonly #settings: () => Settings;
  readonly #state: ResettableGenerator = new ResettableGenerator();

  /** `options` apply to every call on this instance, over the global ones. */
  constructor(options: GeneratorOptions = {}) {
    this.#settings = layeredSettings(checkedLayer(options));
  }

  /**
   * Sets global defaults, and returns a function that undoes just that.
   *
   * @example
   * const undo = EntityGenerator.configure({ maxDepth: 2 });
   */
  static configure(options: GeneratorOptions): () => void {
    return addGlobalLayer(checkedLayer(options));
  }

  /** The seed behind this instance's random values, whether given or chosen. */
  get seed(): number {
    return this.#settings().seed ?? this.#state.generator.seed;
  }

  /** Starts again: counters from 1, every unique value free, and the same random values as before. */
  reset(): void {
    this.#state.reset();
  }

  #stateful<Signature>(operation: Operation): Signature {
    return ((...args: unknown[]) =>
      operation({ generator: this.#state.generator, settings: this.#settings() }, args)) as Signature;
  }
}
