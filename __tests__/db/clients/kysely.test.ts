import { CamelCasePlugin, CompiledQuery } from 'kysely';
import { insertRow, seedDatabase } from '../../../src/entries/seed';
import { emptied } from '../../support/connections';
import { DIALECTS, inDialect } from '../../support/databases';
import { connectKysely } from '../../support/orms';

const SCHEMA = [
  'CREATE TABLE sales_orders (id SERIAL KEY, address_line1 VARCHAR(20) NOT NULL)',
  'CREATE TABLE order_lines (id SERIAL KEY, order_id INTEGER NOT NULL REFERENCES sales_orders (id), unit_price INTEGER NOT NULL)',
];

describe.each(DIALECTS.filter((each) => each !== 'mariadb'))('on %s', (dialect) => {
  let db: ReturnType<typeof connectKysely>;
  const run = (sql: string, on = db) => on.executeQuery(CompiledQuery.raw(inDialect(dialect, sql)));
  beforeEach(async () => {
    await emptied(dialect);
    db = connectKysely(dialect, [new CamelCasePlugin()]);
    for (const sql of SCHEMA) await run(sql);
  });
  afterEach(() => db.destroy());

  test('names are those of its plugins', async () => {
    expect(await insertRow(db, 'salesOrders', { orderLines: [{ unitPrice: 5 }] })).toEqual({
      id: 1,
      addressLine1: 'addressLine1',
      orderLines: [{ id: 1, orderId: 1, unitPrice: 5 }],
    });
    expect(await seedDatabase(db, { orderLines: 2 })).toEqual({ orderLines: 2 });
    expect(await insertRow(db.withoutPlugins(), 'sales_orders')).toEqual({
      id: 2,
      address_line1: 'address_line1',
    });
  });

  test('a controlled transaction, or one that was begun with SQL, stays open', async () => {
    const controlled = await db.startTransaction().execute();
    await insertRow(controlled, 'orderLines');
    await controlled.rollback().execute();
    await db.connection().execute(async (own) => {
      await run('BEGIN', own);
      await insertRow(own, 'orderLines');
      await run('ROLLBACK', own);
    });
    expect(await db.selectFrom('salesOrders').selectAll().execute()).toEqual([]);
  });

  if (dialect === 'postgres')
    test('withSchema chooses among tables of one name', async () => {
      await run('CREATE SCHEMA other; CREATE TABLE other.sales_orders (note text NOT NULL)');
      expect(await insertRow(db.withSchema('other'), 'salesOrders')).toEqual({ note: 'note' });
      expect(await insertRow(db, 'other.salesOrders')).toEqual({ note: 'note' });
    });
});
