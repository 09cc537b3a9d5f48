// Seeds a million rows, and shows the heap that stays in use on the way. Run it through scripts/with-postgres.js.
const { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn } = require('typeorm');
const { seed } = require('entity-generator/typeorm');
const { decorate } = require('./entities/decorate');

class Customer {}
class Purchase {}
Entity()(
  decorate(Customer, {
    id: [Number, PrimaryGeneratedColumn()],
    email: [String, Column({ unique: true })],
    name: [String, Column()],
  }),
);
Entity()(
  decorate(Purchase, {
    id: [Number, PrimaryGeneratedColumn()],
    note: [String, Column()],
    total: [String, Column('decimal', { precision: 8, scale: 2 })],
    customer: [Customer, ManyToOne(() => Customer, { nullable: false })],
  }),
);

async function main() {
  const port = Number(process.env.TEST_POSTGRES_PORT);
  const options = {
    type: 'postgres',
    host: '127.0.0.1',
    port,
    username: 'postgres',
    entities: [Customer, Purchase],
    synchronize: true,
  };
  const source = await new DataSource(options).initialize();
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const [before, start, samples] = [heap(), Date.now(), []];
  const onProgress = ({ table, inserted, total }) => {
    if (inserted % 300_000 === 0 || inserted === total)
      samples.push({ table, inserted, 'MB more': +(heap() - before).toFixed(1) });
  };
  await seed(
    source,
    [
      [Customer, 100_000],
      [Purchase, 900_000],
    ],
    { values: 'random', onProgress },
  );
  console.table(samples);
  console.log(
    `${await source.manager.count(Purchase)} purchases in ${Math.round((Date.now() - start) / 1000)} s`,
  );
  await source.destroy();
}

main();
