import { problemBehind } from '../../../core/errors/generation-failure';
import type { GeneratorContext } from '../../../core/generate/context/generator-context';
import { checkBatch } from '../../../core/generate/call/batch';
import { CallContext } from '../../../core/generate/call/call-context';
import { globalSettings } from '../../../core/generate/options/global-settings';
import { layerOptions } from '../../../core/generate/options/settings';
import { ExactValue } from '../../../core/generate/overrides/exact';
import { layerOverrides } from '../../../core/generate/overrides/layer-overrides';
import { deepClone } from '../../../core/model/instances/clone';
import type { RuleContext } from '../../../core/model/rule';
import type { Row } from '../../../core/model/table';
import type { Random } from '../../../core/random/random';
import type { Draws, ParentChooser } from '../../rows/parent-chooser';
import type { OpenRequest, SeedTarget, TableWriter } from '../../rows/seed-target';
import { isObject } from '../../../core/support/guards';
import { define } from '../../../core/support/properties';
import { isValidAlone } from '../../../core/values/property-facts';
import type { Engine } from '../engine';
import type { TableSchema } from '../schema/table-schema';
import type { Store } from '../storage/store';
import type { Statement } from '../writing/statement';
import { emptyNavigation } from './navigation';

const STRICT = { strict: true };

/** The fake database, as the seeding planner fills it within one statement. */
export class MemoryTarget implements SeedTarget {
  /** The rows that were asked for, as stored. */
  rows: Row[] = [];

  /** `rest` is the call's overrides, customisers and options. */
  constructor(
    private readonly engine: Engine,
    private readonly statement: Statement,
    private readonly rest: readonly unknown[],
  ) {}

  count(schema: TableSchema): number {
    return this.engine.storeOf(schema).size;
  }

  open(schema: TableSchema, total: number, { inherited }: OpenRequest = {}): TableWriter {
    const { engine, statement } = this;
    const store = engine.storeOf(schema);
    const generator = engine.generatorOf(store);
    const call = new CallContext(schema.root, inherited ? [] : this.rest, {
      generator,
      settings: inherited ?? (schema.isStrict ? layerOptions(globalSettings(), STRICT) : globalSettings()),
    });

    const { settings, overrides } = call;
    const navigation = emptyNavigation(schema, engine.schemas);
    checkBatch(total, call, navigation);
    return {
      settings,
      uniques: store.uniques.map((index) => ({
        columns: index.group.properties,
        has: (values) => index.slots.has(index.valuesOf(values)),
        size: () => index.slots.size,
      })),
      parents: ({ target }) => engine.storeOf(target as TableSchema),
      cursor: (foreignKey) => generator.usedValuesFor(foreignKey).cursor(foreignKey),
      isGiven: ({ columns }) => isObject(overrides) && columns.some((name) => Object.hasOwn(overrides, name)),
      batchSize: Infinity,
      generate: (chooser) => {
        const generate = (): Row =>
          chooser.withEachParent(() => generateRow(call, store, { ...navigation }, chooser));
        return statement.insert(store, deepClone(relaxing(schema, generator, generate)), true);
      },
      write: (rows) => (this.rows = rows),
    };
  }
}

/** A partial index that is not enforced is taken to cover every row, until its values run out. */
function relaxing({ model }: TableSchema, generator: GeneratorContext, generate: () => Row): Row {
  try {
    return generate();
  } catch (error) {
    const usedByGroup = model.uniqueGroups.flatMap((group) =>
      group.where ? generator.usedValues(group) : [],
    );
    if (!problemBehind(error)?.hasRunOut || usedByGroup.every(({ forgets }) => forgets)) throw error;
    for (const usedValues of usedByGroup) usedValues.keptIn(new Set());
    return generate();
  }
}

/** Parents are chosen by rules, so that they can depend on the caller's own rules and end a cycle on the row itself. */
function generateRow(
  call: CallContext,
  { schema: { autoKey }, nextKey }: Store,
  fitting: Row,
  chooser: ParentChooser,
): Row {
  // A counter that the key's constraints refuse is left to the generator.
  if (autoKey && isValidAlone(autoKey.column, nextKey)) define(fitting, autoKey.column.name, nextKey);

  for (const tie of chooser.ties) {
    let chosen: Row | undefined;
    const choose = (context: RuleContext<Row>): Row =>
      (chosen ??= chooser.choose(tie, context.entity, () => drawsOf(context.random)));
    for (const { columns } of tie.free)
      for (const name of columns)
        define(fitting, name, (context: RuleContext<Row>) => new ExactValue(choose(context)[name]));
  }
  return call.next(layerOverrides(fitting, call.overrides)) as Row;
}

function drawsOf(random: Random): Draws {
  return {
    chance: (probability) => random.boolean(probability),
    below: (end) => Math.floor(random.double(0, end)),
  };
}
