import { invalidArgument } from '../../errors/errors';
import { isPlainObject } from '../../support/guards';
import { suggestName } from '../../errors/nearest-name';
import { show } from '../../errors/show';
import { checkBatch, checkCount } from '../../generate/call/batch';
import { globalSettings } from '../../generate/options/global-settings';
import type { Engine } from '../engine';
import type { Row } from '../schema/table-schema';
import type { Store } from '../storage/store';
import { type Generation, TableGenerator } from './table-generator';
import { parentsFirst } from '../../seeding/parents-first';

/** Generates and inserts rows, with any parents they need, and gives them as stored. */
export function generateRows(engine: Engine, store: Store, count: unknown, rest: readonly unknown[]): Row[] {
  checkCount(count, store.schema.name);
  return engine.write((statement) => {
    const generator = new TableGenerator(
      { engine, statement, underway: new Map(), closed: new Set() },
      store,
      rest,
      globalSettings(),
    );
    checkBatch(count, generator.call);
    return Array.from({ length: count }, () => generator.insertOne());
  });
}

export function seedTables(engine: Engine, counts: unknown, options: unknown): void {
  if (!isPlainObject(counts))
    throw invalidArgument(`Cannot seed ${show(counts)}.\nPass counts by table name, such as { users: 10 }.`);
  const wanted = new Map<Store, number>();
  for (const [name, count] of Object.entries(counts)) {
    const schema = engine.schemas.find((each) => each.name === name);
    if (!schema)
      throw invalidArgument(
        `There is no table ${show(name)}.\n${suggestName(
          name,
          engine.schemas.map((each) => each.name),
        )}.`,
      );
    if (count === undefined) continue;
    checkCount(count, name);
    wanted.set(engine.storeOf(schema), count);
  }

  engine.write((statement) => {
    const closed = new Set<Store>();
    const generation: Generation = { engine, statement, underway: new Map(), closed };
    const ordered = parentsFirst(engine.schemas, ({ foreignKeys }) =>
      foreignKeys.filter(({ isList }) => !isList),
    )
      .map((schema) => engine.storeOf(schema))
      .filter((store) => wanted.has(store));
    const ends = ordered.map((store) => store.size + wanted.get(store)!);
    ordered.forEach((store, position) => {
      const generator = new TableGenerator(generation, store, [undefined, options], globalSettings());
      checkBatch(wanted.get(store)!, generator.call);
      // In a cycle, some of its rows were made already, as parents.
      while (store.size < ends[position]!) generator.insertOne();
      closed.add(store);
    });
  });
}
