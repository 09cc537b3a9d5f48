import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { checkCount } from '../../../core/generate/call/batch';
import { readMore } from '../../../core/generate/call/call-arguments';
import { globalSettings } from '../../../core/generate/options/global-settings';
import { checkedLayer, layerOptions } from '../../../core/generate/options/settings';
import { isRule } from '../../../core/generate/overrides/apply-override';
import type { Row } from '../../../core/model/row';
import { cached } from '../../../core/support/cache';
import { isPlainObject } from '../../../core/support/guards';
import { INFERENCE_CHECKS, type InferenceOptions } from '../../coherence/options';
import { inferringFor } from '../../rows/inferred/call-inference';
import { OnDemandParents } from '../../rows/parents/on-demand-parents';
import { RowPipeline } from '../../rows/pipeline';
import type { KnownRow, RowRequest } from '../../rows/row-request';
import { runSync } from '../../rows/steps';
import type { Engine } from '../engine';
import type { TableData } from '../storage/table-data';
import { ClassTables } from './class-tables';
import { MemoryStore } from './memory-store';

const STRICT = { strict: true };
const tablesByEngine = new WeakMap<Engine, ClassTables>();

/** Generates and inserts rows, with any parents they need, and gives copies. `rest` is overrides, customisers and options. */
export function generateRows(
  engine: Engine,
  { schema }: TableData,
  count: unknown,
  rest: readonly unknown[],
): Row[] {
  checkCount(count, schema.name);
  const isCustomiser = isRule(rest[0]);
  const { customisers, options } = readMore(isCustomiser ? rest : rest.slice(1));
  const overrides = isCustomiser ? undefined : (rest[0] ?? undefined);
  const table = tablesOf(engine).tableOf(schema);
  const rows = addRows(
    engine,
    [{ table, count, overrides, customisers, reason: 'planned', isReturned: true }],
    options,
  );
  return rows.map(({ entity }) => entity as Row);
}

export function seedTables(engine: Engine, counts: unknown, options: unknown): void {
  if (!isPlainObject(counts))
    throw invalidArgument(`Cannot seed ${show(counts)}.\nPass counts by table name, such as { users: 10 }.`);
  const requests: RowRequest[] = [];
  for (const [name, count] of Object.entries(counts)) {
    const table = tablesOf(engine).tableNamed(name);
    if (count === undefined) continue;
    checkCount(count, name);
    requests.push({ table, count, reason: 'planned' });
  }
  addRows(engine, requests, options);
}

function tablesOf(engine: Engine): ClassTables {
  return cached(tablesByEngine, engine, () => new ClassTables(engine.schemas));
}

function addRows(engine: Engine, requests: readonly RowRequest[], options: unknown): KnownRow[] {
  const tables = tablesOf(engine);
  const usual = engine.schemas[0]!.isStrict ? layerOptions(globalSettings(), STRICT) : globalSettings();
  const settings =
    options === undefined ? usual : layerOptions(usual, checkedLayer(options, INFERENCE_CHECKS));
  const inferring = inferringFor(tables, settings, options as InferenceOptions | undefined);
  return engine.write((statement) => {
    const pipeline = new RowPipeline(new MemoryStore(engine, tables, statement), {
      settings,
      parents: (call) => new OnDemandParents(call, tables.all),
      isOmitted: isNever,
      inferring,
    });
    return runSync(pipeline.run(requests));
  });
}

function isNever(): boolean {
  return false;
}
