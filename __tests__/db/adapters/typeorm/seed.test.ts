import {
  Check,
  ChildEntity,
  Column,
  DataSource,
  type DataSourceOptions,
  Entity,
  IsNull,
  ManyToOne,
  PrimaryGeneratedColumn,
  TableInheritance,
} from 'typeorm';
import { EntityGenerator, typeRule, validateEntity } from '../../../../src';
import { seed, type SeedProgress } from '../../../../src/entries/typeorm';
import { MODES } from '../../../support/modes';
import { Category, Customer, Filter, Line, Order, PostgresTypes, Product, Profile, SHOP, Tag } from './shop';

@Entity()
@Check('"size" < 0 AND "size" > 0')
class Picky {
  @PrimaryGeneratedColumn() id!: number;
  @Column() size!: number;
}

@Entity()
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Animal {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) name!: string;
}
@ChildEntity()
class Cat extends Animal {}
@ChildEntity()
class Dog extends Animal {
  @ManyToOne(() => Cat) chases!: Cat;
}

const port = Number(process.env.TEST_POSTGRES_PORT);
const entities = [...Object.values(SHOP), Picky, Animal, Cat, Dog];
// `npm run test:integration` starts the server, and so adds the second of these.
const DATABASES: DataSourceOptions[] = [
  { type: 'better-sqlite3', database: ':memory:', entities },
  ...(port
    ? [
        {
          type: 'postgres' as const,
          host: '127.0.0.1',
          port,
          username: 'postgres',
          entities: [...entities, PostgresTypes],
        },
      ]
    : []),
];

const COUNTS = [
  [Line, 400],
  [Filter, 60],
  [Order, 90],
  [Profile, 30],
  [Customer, 30],
  [Product, 20],
  [Tag, 6],
  [Category, 5],
] as const;

describe.each(DATABASES)('$type', (connection) => {
  let source: DataSource;
  beforeEach(async () => {
    source = await new DataSource({ ...connection, synchronize: true, dropSchema: true }).initialize();
  }, 60_000);
  afterEach(() => source.destroy());

  const count = (type: new () => object) => source.manager.count(type);
  const counts = () => Promise.all(COUNTS.map(([type]) => count(type)));

  test.each(MODES)(
    'is filled twice over with %s values, and takes ordinary inserts afterwards',
    async (_, options) => {
      await seed(source, COUNTS, options);
      await seed(source, COUNTS, options);

      expect(await counts()).toEqual(COUNTS.map(([, rows]) => 2 * rows));
      const customers = await source.manager.find(Customer, {
        relations: { favourite: true, profile: true },
      });
      expect(customers.filter(({ favourite, profile }) => !favourite || !profile)).toEqual([]);
      expect(validateEntity(customers)).toEqual([]);
      const products = await source.manager.find(Product, { relations: { tags: true, category: true } });
      expect(products.filter(({ tags, category }) => tags.length !== 1 || !category)).toEqual([]);
      expect(await source.manager.save(Tag, { label: 'mine' })).toMatchObject({ id: 13 });

      if (connection.type !== 'postgres') return;
      for (let round = 0; round < 2; round++) await seed(source, [[PostgresTypes, 50]], options);
      expect(await count(PostgresTypes)).toBe(100);
    },
    60_000,
  );

  test('avoids what is there, uses it as parents, and runs transformers', async () => {
    const { email, age, address } = EntityGenerator.create(Customer);
    await source.manager.save(Customer, { email, age, address });
    await seed(source, [
      [Customer, 1],
      [Order, 4],
      [Product, 1],
    ]);
    expect(
      (await source.manager.find(Order, { order: { id: 'ASC' } })).map(({ customerId }) => customerId),
    ).toEqual([1, 2, 1, 2]);
    expect(await source.query('SELECT listed FROM product')).toEqual([{ listed: 7 }]);
  });

  test('adds the parents that cannot be done without', async () => {
    await seed(source, [
      [Profile, 3],
      [Line, 1],
    ]);
    expect(await counts()).toEqual([1, 0, 1, 3, 3, 1, 0, 0]);
  });

  test('follows collectionSize, nullProbability and typeRules, and keeps text as text', async () => {
    const note = "'); DROP TABLE tag; -- $1 ?";
    await seed(
      source,
      [
        [Product, 2],
        [Tag, 5],
        [Category, 1],
        [Customer, 1],
      ],
      { collectionSize: 3, nullProbability: 1, typeRules: [typeRule(Customer, { note })] },
    );
    const products = await source.manager.find(Product, {
      relations: { tags: true },
      where: { category: IsNull() },
    });
    expect([
      products.map(({ tags }) => tags.length),
      (await source.manager.findOneByOrFail(Customer, { id: 1 })).note,
    ]).toEqual([[3, 3], note]);
  });

  test('fills the children of a shared table', async () => {
    await seed(source, [
      [Dog, 3],
      [Cat, 2],
      [Animal, 1],
    ]);
    const dogs = await source.manager.find(Dog, { relations: { chases: true } });
    expect([await count(Animal), await count(Cat), dogs.map(({ chases }) => chases instanceof Cat)]).toEqual([
      6,
      2,
      [true, true, true],
    ]);
  });

  test('writes in batches, and reports each', async () => {
    const progress: SeedProgress[] = [];
    await seed(source, [[Tag, 12_000]], { onProgress: (step) => progress.push(step) });
    expect(progress).toEqual(
      [5000, 10_000, 12_000].map((inserted) => ({ table: 'tag', inserted, total: 12_000 })),
    );
  }, 60_000);

  test.each([
    [
      'a constraint only the database knows',
      [
        [Tag, 3],
        [Picky, 1],
      ],
      {},
      { code: 'SEED_FAILED', path: 'Picky' },
    ],
    [
      'too few parents',
      [
        [Customer, 2],
        [Profile, 3],
      ],
      {},
      { code: 'UNSATISFIABLE', path: 'Profile.customer' },
    ],
    [
      'too few values for the parents',
      [
        [Customer, 2],
        [Filter, 5],
      ],
      {},
      { code: 'UNSATISFIABLE' },
    ],
    [
      'a callback that throws',
      [[Tag, 3]],
      { onProgress: () => Promise.reject(new RangeError('stop')) },
      { message: 'stop' },
    ],
    [
      'an unknown entity',
      [
        [Tag, 3],
        [Date, 1],
      ],
      {},
      { code: 'INVALID_ARGUMENT' },
    ],
    ['a bad count', [[Tag, -1]], {}, { code: 'INVALID_ARGUMENT' }],
    ['an unknown option', [[Tag, 1]], { batch: 1 }, { code: 'INVALID_OPTION' }],
  ])('is left as it was by %s', async (_, wanted, options, error) => {
    await expect(seed(source, wanted as never, options as never)).rejects.toMatchObject(error);
    expect(await counts()).toEqual(COUNTS.map(() => 0));
    expect(await source.manager.save(Tag, { label: 'mine' })).toMatchObject({ id: 1 });
  });
});

test('a data source that is not ready is refused', async () => {
  await expect(seed(new DataSource(DATABASES[0]!), [])).rejects.toThrow(/awaiting its initialize/);
});
