import { EntityGeneratorError } from '../core/errors/errors';
import { showThrown } from '../core/errors/show';
import type { Row } from '../core/model/row';
import { isAbsent } from '../core/support/guards';
import { define } from '../core/support/properties';
import type { OrmTerms } from './adapters/client-adapter';
import type { TableModel } from './schema/table';
import { pickColumns } from './schema/table-mapping';

/**
 * Gives new rows and their children the properties and values that the ORM itself reads. `made` has the table of each
 * object that the call stored. A row that the ORM cannot find, as in a table with no key, keeps our own reading of it.
 */
export async function readBack(
  terms: OrmTerms,
  rows: readonly unknown[],
  made: ReadonlyMap<unknown, TableModel>,
): Promise<void> {
  for (const row of rows as Row[]) {
    const table = made.get(row);
    if (!table) continue;
    const { orm, properties } = table.mapping;
    const columns = new Set([...properties.values()].map(({ readPath }) => readPath[0]));
    const children = Object.entries(row).filter(([name]) => !columns.has(name));
    await readBack(
      terms,
      children.flatMap(([, each]) => each),
      made,
    );
    if (!orm) continue;
    const known = Object.fromEntries(orm.columns.map(({ property }) => [property, row[property]]));
    const key = table.key.map((name) => table.column(name).property!.readPath[0]!);
    const isFindable =
      orm.aliases &&
      key.length > 0 &&
      key.every((name) => Object.hasOwn(known, name) && !isAbsent(known[name]));
    const found = isFindable && (await reading(table, () => terms.read(orm, pickColumns(known, key))));
    // The object stays the same one, since later calls know a stored row by it.
    for (const name of Object.keys(row)) delete row[name];
    for (const [name, value] of [...Object.entries(found || known), ...children]) define(row, name, value);
  }
}

async function reading<T>({ name }: TableModel, read: () => PromiseLike<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw new EntityGeneratorError(
      'SEED_FAILED',
      `Cannot read the new row of ${name}: the client threw ${showThrown(cause)}. The rows were written.\nCheck that the client's own queries can read that table, or give values that they can.`,
      { path: name, cause },
    );
  }
}
