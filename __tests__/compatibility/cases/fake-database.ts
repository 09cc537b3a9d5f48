import { Field, Key, Range, References, Required, Unique } from 'entity-generator';
import { FakeDatabase, type Table } from 'entity-generator/database';
import type { Cases } from '../support/recordings';
import { ENTITIES } from './entities';
import { SEEDINGS } from './typeorm';

class User {
  @Key() id!: number;
  @Unique() name!: string;
  @Range(18, 65) age!: number;
}
class Profile {
  @Key() id!: number;
  @Required() @Unique() @References(() => User) userId!: number;
}
class Role {
  @Key() code!: string;
  @Field(() => User) owner!: User;
}
class Grant {
  @Key() @References(() => User) userId!: number;
  @Key() @References(() => Role) roleCode!: string;
}
@Unique(['from', 'to'])
class Follow {
  @Key() id!: number;
  @Required() @References(() => User) from!: number;
  @Required() @References(() => User) to!: number;
}
class Folder {
  @Key() id!: number;
  @References(() => Folder) parentId!: number;
}
class Link {
  @Key() id!: number;
  @Required() @References(() => Link) nextId!: number;
}
class Hen {
  @Key() id!: number;
  @Required() @References(() => Egg) eggId!: number;
}
class Egg {
  @Key() id!: number;
  @Required() @References(() => Hen) henId!: number;
}

const open = () => FakeDatabase.create({ User, Profile, Role, Grant, Follow, Folder, Link, Hen, Egg });
type Step = (db: ReturnType<typeof open>) => unknown;

function rowsOf(tables: Record<string, Pick<Table<unknown>, 'count'> & Iterable<unknown>>) {
  const filled = Object.entries(tables).filter(([, table]) => table.count() > 0);
  return Object.fromEntries(filled.map(([name, table]) => [name, [...table]]));
}

const addUsers: Step = (db) =>
  db.tables.User.addRange([
    { id: 3, name: 'name1' },
    { id: 7, name: 'name3' },
  ]);

const STEPS: Record<string, Step> = {
  ...Object.fromEntries(
    (['User', 'Profile', 'Role', 'Grant', 'Follow', 'Folder', 'Link', 'Hen'] as const).flatMap(
      (name) =>
        [
          [`create ${name}, twice`, (db) => [db.tables[name].create(), db.tables[name].create()]],
          [`createMany ${name}`, (db) => db.tables[name].createMany(5)],
          [`seed ${name}`, (db) => db.seed({ [name]: 3 })],
        ] satisfies [string, Step][],
    ),
  ),
  'seed one to one': (db) => db.seed({ Profile: 3, User: 3 }),
  'seed one to one, with too few parents': (db) => db.seed({ Profile: 3, User: 2 }),
  'seed a key of foreign keys': (db) => [1, 2].map(() => db.seed({ Grant: 4, User: 2, Role: 2 })),
  'seed unique foreign keys': (db) => db.seed({ Follow: 9, User: 3 }),
  'seed a required cycle': (db) => db.seed({ Hen: 3, Egg: 2 }),
  'createMany with a foreign key given': ({ tables }) =>
    tables.Grant.createMany(3, { userId: tables.User.create({ age: 40 }).id }),
  'create after a removal': ({ tables: { User } }) => [User.create(), User.clear(), User.create()],
  'create after a restore': (db) => {
    const start = db.snapshot();
    db.seed({ Profile: 2 });
    db.restore(start);
    db.tables.Profile.create();
  },
};

function after(...steps: Step[]) {
  const db = open();
  for (const step of steps) step(db);
  return rowsOf(db.tables);
}

function withEntities(fill: (db: FakeDatabase<Record<string, object>>) => unknown) {
  const db = FakeDatabase.create<Record<string, object>>(ENTITIES);
  fill(db);
  return rowsOf(db.tables);
}

export const FAKE_DATABASE: Cases = Object.fromEntries([
  ...Object.entries(STEPS).flatMap(([name, step]) => [
    [name, () => after(step)],
    [`${name}, with existing rows`, () => after(addUsers, step)],
  ]),
  ...Object.keys(ENTITIES).map((name) => [
    `TypeORM: createMany ${name}`,
    () => withEntities((db) => db.tables[name]!.createMany(3)),
  ]),
  ...Object.entries(SEEDINGS).map(([name, { runs, options }]) => [
    `TypeORM: ${name}`,
    () => withEntities((db) => runs.forEach((counts) => db.seed(counts, options))),
  ]),
]);
