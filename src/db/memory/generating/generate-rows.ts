import { invalidArgument } from '../../../core/errors/errors';
import { suggestName } from '../../../core/errors/nearest-name';
import { show } from '../../../core/errors/show';
import { checkCount } from '../../../core/generate/call/batch';
import type { Row } from '../../../core/model/table';
import { SeedingPlanner } from '../../rows/seeding-planner';
import { runSync } from '../../rows/steps';
import { isPlainObject } from '../../../core/support/guards';
import type { Engine } from '../engine';
import type { TableSchema } from '../schema/table-schema';
import type { Store } from '../storage/store';
import { MemoryTarget } from './memory-target';

/** Generates and inserts rows, with any parents they need, and gives them as stored. */
export function generateRows(engine: Engine, store: Store, count: unknown, rest: readonly unknown[]): Row[] {
  checkCount(count, store.schema.name);
  return addRows(engine, [store.schema], new Map([[store.schema, count]]), rest);
}

export function seedTables(engine: Engine, counts: unknown, options: unknown): void {
  if (!isPlainObject(counts))
    throw invalidArgument(`Cannot seed ${show(counts)}.\nPass counts by table name, such as { users: 10 }.`);
  const wanted = new Map<TableSchema, number>();
  for (const [name, count] of Object.entries(counts)) {
    const names = engine.schemas.map((each) => each.name);
    const schema = engine.schemas[names.indexOf(name)];
    if (!schema) throw invalidArgument(`There is no table ${show(name)}.\n${suggestName(name, names)}.`);
    if (count === undefined) continue;
    checkCount(count, name);
    wanted.set(schema, count);
  }

  addRows(engine, engine.schemas, wanted, [undefined, options]);
}

function addRows(
  engine: Engine,
  tables: readonly TableSchema[],
  wanted: ReadonlyMap<TableSchema, number>,
  rest: readonly unknown[],
): Row[] {
  return engine.write((statement) => {
    const target = new MemoryTarget(engine, statement, rest);
    runSync(new SeedingPlanner(target).seed(tables, wanted));
    return target.rows;
  });
}
