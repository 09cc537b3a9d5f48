import { IsIn, IsUUID } from 'class-validator';
import { Field, Key, Range, References, Required, Unique } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';
import { errorOf } from '../../support/entities';
import { MODES } from '../../support/modes';
import { contents, createDatabase, User } from './schema';

const sizes = (db: Parameters<typeof contents>[0]) => contents(db).map(({ length }) => length);

test('rows get the next id, and unique values that are not stored yet', () => {
  const { users } = createDatabase().tables;
  users.add({ name: 'mine', email: 'email2@example.com' });
  expect(users.createMany(2, { name: ({ entity }) => `user${entity.id}` })).toMatchObject([
    { id: 2, name: 'user2', email: 'email1@example.com', managerId: 1 },
    { id: 3, name: 'user3', email: 'email3@example.com' },
  ]);
});

describe.each(MODES)('%s', (_, options) => {
  test('parents are made where there are none, and used where there are', () => {
    const db = createDatabase();
    db.tables.memberships.create({}, options);
    db.tables.roles.createMany(3, {}, options);
    expect(sizes(db)).toEqual([1, 3, 1, 1]);
    db.tables.roles.create({}, options);
    db.tables.memberships.createMany(3, { userId: 1 }, options);
    expect(sizes(db)).toEqual([4, 4, 2, 4]);
  });

  test('seed fills a junction table to the brim, in dependency order', () => {
    const db = createDatabase();
    db.seed({ memberships: 120, roles: 60, users: 20, groups: 6 }, options);
    expect(sizes(db)).toEqual([120, 60, 20, 6]);
  });

  test('seed says when the parents run out, and leaves nothing behind', () => {
    const db = createDatabase();
    expect(errorOf(() => db.seed({ users: 2, groups: 2, memberships: 5 }, options)).message).toMatch(
      /userId and groupCode must be unique, and the parents have run out after 4 rows.\nSeed more/,
    );
    expect(errorOf(() => db.seed({ users: 2, roles: 7 }, options)).code).toBe('UNSATISFIABLE');
    expect(sizes(db)).toEqual([0, 0, 0, 0]);
  });

  test('one-to-one, self-references and cycles', () => {
    class Team {
      @Key() @IsUUID() id!: string;
      @Required() @References(() => Player) captainId!: number;
    }
    class Player {
      @Key() id!: number;
      @Required() @References(() => Team) teamId!: string;
      @Required() @References(() => Player) mentorId!: number;
    }
    class Profile {
      @Key() @References(() => Player) playerId!: number;
    }
    const db = FakeDatabase.create({ teams: Team, players: Player, profiles: Profile });
    db.seed({ teams: 3, players: 5, profiles: 5 }, options);
    db.tables.profiles.create({}, options);
    expect(sizes(db)).toEqual([3, 6, 6]);
  });

  test('a removed unique value is free again, and a constrained key is generated', () => {
    class Seat {
      @Key() @Range(100, 999) id!: number;
      @Unique() @IsIn(['a', 'b']) row!: string;
    }
    const { seats } = FakeDatabase.create({ seats: Seat }).tables;
    seats.createMany(2, {}, options);
    expect(errorOf(() => seats.create({}, options)).message).toMatch(/run out/);
    seats.removeWhere({ row: 'a' });
    expect(seats.create({}, options).row).toBe('a');
  });
});

test('named rows spread evenly over their parents', () => {
  const db = createDatabase();
  db.seed({ users: 10, groups: 5, memberships: 20 });
  expect(new Set([...db.tables.users].map(({ id }) => db.tables.memberships.count({ userId: id })))).toEqual(
    new Set([2]),
  );
  expect(db.tables.memberships.count({ groupCode: 'code1' })).toBe(4);
});

test('a seed gives the same database, also after a restore', () => {
  const [first, second] = [createDatabase(), createDatabase()];
  const fill = (db: typeof first) => (
    db.seed({ users: 5, roles: 9 }, { values: 'realistic', seed: 2, nullProbability: 0.3 }),
    contents(db)
  );
  const empty = first.snapshot();
  const filled = fill(first);
  first.restore(empty);
  expect([fill(first), fill(second)]).toEqual([filled, filled]);
});

test('properties that hold rows of other tables are left empty', () => {
  class Post {
    @Key() id!: number;
    @Field() author!: User;
    @Field(() => [User]) readers!: User[];
  }
  expect(FakeDatabase.create({ posts: Post, users: User }).tables.posts.create()).toEqual({
    id: 1,
    author: null,
    readers: [],
  });
});

test('an override that the database refuses undoes the parents made for it', () => {
  const db = createDatabase();
  expect(errorOf(() => db.tables.roles.create({ role: 'king' })).code).toBe('CHECK_VIOLATION');
  expect(sizes(db)).toEqual([0, 0, 0, 0]);
});

test('bad counts and names are refused', () => {
  const db = createDatabase();
  expect(errorOf(() => db.seed({ user: 1 } as never)).message).toMatch(/Use "users"/);
  expect([errorOf(() => db.seed({ users: -1 })).code, errorOf(() => db.seed({ users: 1e9 })).code]).toEqual([
    'INVALID_ARGUMENT',
    'LIMIT_EXCEEDED',
  ]);
});
