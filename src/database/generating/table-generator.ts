import { EntityGeneratorError, UnsatisfiableError } from '../../errors/errors';
import { listOf } from '../../errors/show';
import { CallContext } from '../../generate/call/call-context';
import type { Settings } from '../../generate/options/settings';
import { ExactValue } from '../../generate/overrides/exact';
import { layerOverrides } from '../../generate/overrides/layer-overrides';
import { deepClone } from '../../model/instances/clone';
import type { Rule, RuleContext } from '../../model/rule';
import { hasRunOut } from '../../seeding/run-out';
import { cached } from '../../support/cache';
import { define } from '../../support/properties';
import { isValidAlone } from '../../values/property-facts';
import type { Engine } from '../engine';
import type { ForeignKey, Row } from '../schema/table-schema';
import type { Store } from '../storage/store';
import type { Statement } from '../writing/statement';
import { emptyNavigation } from './navigation';
import { combinations, pickParents, type Tie, tiesOf } from './parent-picker';

/** What the generators of one statement share. */
export interface Generation {
  readonly engine: Engine;
  readonly statement: Statement;
  /** The rows whose parents are being found, which is where a cycle ends. */
  readonly underway: Map<Store, Row>;
  /** Tables whose size the caller fixed, so that no parent may be added to them. */
  readonly closed: ReadonlySet<Store>;
}

/** Errors that pass through the rules which pick parents, and must not be reported as a rule's failure. */
const ownErrors = new WeakSet<object>();

function own(error: EntityGeneratorError): EntityGeneratorError {
  ownErrors.add(error);
  return error;
}

/** Makes rows that fit what is stored, and inserts them. */
export class TableGenerator {
  readonly call: CallContext;
  private readonly navigation: Row;
  private readonly parents: Map<Store, TableGenerator> = new Map<Store, TableGenerator>();

  /** `rest` is the call's overrides, customisers and options. */
  constructor(
    private readonly generation: Generation,
    private readonly store: Store,
    rest: readonly unknown[],
    settings: Settings,
  ) {
    this.call = new CallContext(store.schema.root, rest, {
      generator: generation.engine.generatorState(store).generator,
      settings,
    });
    this.navigation = emptyNavigation(store.schema, generation.engine.schemas);
  }

  insertOne(): Row {
    const { engine, statement } = this.generation;
    // Where a parent and an ordinary column are unique together, that parent may have no value left.
    const shared = tiesOf(this.store)
      .filter(({ isUnique, indexes }) => isUnique && indexes.length === 0)
      .map((tie) => this.freeIn(tie))
      .filter(({ length }) => length > 0);
    const lastTry = shared.length === 0 ? 0 : Math.max(...shared.map((free) => combinations(engine, free)));
    for (let tries = 0; ; tries++) {
      try {
        return statement.insert(this.store, deepClone(this.generate(lastTry > 0 && tries === lastTry)));
      } catch (error) {
        const cause =
          error instanceof EntityGeneratorError && error.code === 'RULE_FAILED' ? error.cause : undefined;
        if (cause instanceof EntityGeneratorError && ownErrors.has(cause)) throw cause;
        if (!hasRunOut(error) || tries >= lastTry) throw error;
      }
    }
  }

  private generate(needsNewParent: boolean): Row {
    const fitting: Row = { ...this.navigation };
    const { autoKey } = this.store.schema;
    if (autoKey) {
      const id = this.store.nextKey;
      // A counter that the key's constraints refuse is left to the generator.
      if (isValidAlone(autoKey.column, id)) define(fitting, autoKey.column.name, id);
    }
    for (const tie of tiesOf(this.store)) {
      let chosen: Row | undefined;
      const ruleFor =
        (column: string): Rule =>
        (context) =>
          new ExactValue((chosen ??= this.choose(tie, context as RuleContext<Row>, needsNewParent))[column]);
      for (const name of this.freeIn(tie).flatMap(({ properties }) => properties))
        define(fitting, name, ruleFor(name));
    }
    return this.call.next(layerOverrides(fitting, this.call.overrides)) as Row;
  }

  private freeIn({ foreignKeys }: Tie): ForeignKey[] {
    const { overrides } = this.call;
    return foreignKeys.filter(
      ({ properties }) =>
        typeof overrides !== 'object' || !properties.some((name) => Object.hasOwn(overrides!, name)),
    );
  }

  private choose(tie: Tie, context: RuleContext<Row>, needsNewParent: boolean): Row {
    const { engine, underway } = this.generation;
    const { settings } = this.call;
    const fixed: Row = {};
    let free = this.freeIn(tie);
    for (const foreignKey of tie.foreignKeys)
      for (const name of free.includes(foreignKey) ? [] : foreignKey.properties)
        fixed[name] = context.entity[name];

    underway.set(this.store, context.entity);
    try {
      for (const foreignKey of free) {
        const isEmptied =
          foreignKey.nullable &&
          settings.nullProbability > 0 &&
          context.random.boolean(settings.nullProbability);
        if (isEmptied) Object.assign(fixed, foreignKey.pointAt(null));
        else if (engine.storeOf(foreignKey.target).size === 0)
          Object.assign(fixed, foreignKey.pointAt(this.newParent(foreignKey, tie)));
      }
      free = free.filter(({ column }) => !Object.hasOwn(fixed, column));
      const cursor = engine.generatorState(this.store).parentCursor(tie);
      const random = settings.values === 'named' ? undefined : context.random;
      for (let isFirst = true; free.length > 0; isFirst = false) {
        const picked =
          needsNewParent && isFirst && tie.isUnique
            ? undefined
            : pickParents({ engine, tie, free, fixed, cursor, random });
        if (picked) return picked;
        const growing =
          free.find(({ target }) => !this.generation.closed.has(engine.storeOf(target))) ?? free[0]!;
        Object.assign(fixed, growing.pointAt(this.newParent(growing, tie)));
        free = free.filter((each) => each !== growing);
      }
      return fixed;
    } finally {
      underway.delete(this.store);
    }
  }

  /** A parent made for the purpose. In a cycle, null or the row that is waiting. */
  private newParent(foreignKey: ForeignKey, tie: Tie): Row | null {
    const { engine, underway, closed } = this.generation;
    const target = engine.storeOf(foreignKey.target);
    const waiting = underway.get(target);
    if (foreignKey.nullable && (waiting || closed.has(target))) return null;
    if (waiting) return waiting;
    if (closed.has(target)) {
      const path = `${this.store.schema.name}.${foreignKey.column}`;
      const columns = listOf(tie.foreignKeys.map(({ column }) => column));
      const reason =
        target.size === 0
          ? `${target.schema.name} has no rows`
          : `${columns} must be unique, and the parents have run out after ${this.store.size} rows`;
      throw own(
        new UnsatisfiableError(
          `Cannot generate ${path}: ${reason}.\nSeed more ${target.schema.name}, or fewer ${this.store.schema.name}.`,
          { path },
        ),
      );
    }
    try {
      const generator = cached(
        this.parents,
        target,
        () => new TableGenerator(this.generation, target, [], this.call.settings),
      );
      return generator.insertOne();
    } catch (error) {
      throw error instanceof EntityGeneratorError ? own(error) : error;
    }
  }
}
