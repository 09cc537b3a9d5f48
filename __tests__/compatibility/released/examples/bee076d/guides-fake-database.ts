import { Field, Key, References, Required, Unique } from 'entity-generator';
import { FakeDatabase } from 'entity-generator/database';

class User {
  @Key() id!: number;
  @Required() @Unique() name!: string;
}
class Role {
  @Key() id!: number;
  @References(() => User, { onDelete: 'cascade' }) userId!: number;
  @Field() title!: string;
}

const db = FakeDatabase.create({ users: User, roles: Role });
const { users, roles } = db.tables;

const alice = users.add({ name: 'Alice' });
roles.createMany(3, { userId: alice.id });

expect(users.updateWhere({ id: alice.id }, (user) => (user.name = 'Al'))).toBe(1);
expect(users.join(roles, 'id', 'userId').map(([user, role]) => user.name + role.id)).toEqual([
  'Al1',
  'Al2',
  'Al3',
]);
expect(() => roles.add({ userId: 9 })).toThrow('Cannot write roles.userId: users has no row whose id is 9.');

db.seed({ users: 100, roles: 300 }, { values: 'realistic', seed: 1 });
expect([users.count(), roles.count()]).toEqual([101, 303]);

const start = db.snapshot();
beforeEach(() => db.restore(start));

test('a transaction rolls back on a throw', async () => {
  const attempt = db.transaction(async (tables) => {
    tables.users.clear();
    throw new Error('changed my mind');
  });
  await expect(attempt).rejects.toThrow();
  expect(roles.count()).toBe(303);
});

test('a lock gives exclusive access', async () => {
  using lock = await db.lock();
  expect(lock.tables.users.count()).toBe(101);
});
