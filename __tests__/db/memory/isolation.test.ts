import { errorOf } from '../../support/entities';
import { contents, createDatabase } from './schema';

const tick = () => new Promise((resolve) => setImmediate(resolve));

let db = createDatabase();
beforeEach(() => {
  db = createDatabase();
});

describe('transactions', () => {
  test('run one at a time, in order, and give their result', async () => {
    const log: string[] = [];
    const run = (name: string) =>
      db.transaction(async ({ users }) => {
        log.push(`${name} starts`);
        await tick();
        log.push(`${name} ends`);
        return users.add({ name }).id;
      });
    expect(await Promise.all(['a', 'b', 'c'].map(run))).toEqual([1, 2, 3]);
    expect(log).toEqual(['a starts', 'a ends', 'b starts', 'b ends', 'c starts', 'c ends']);
  });

  test('roll back on a throw, counters and indexes included', async () => {
    db.seed({ users: 3, roles: 3 });
    const before = contents(db);
    const failing = db.transaction(async ({ users }) => {
      users.removeWhere({ id: 2 });
      await tick();
      users.add({ name: 'new' });
      throw new RangeError('mine');
    });
    await expect(failing).rejects.toThrow(RangeError);
    expect([contents(db), db.tables.users.nextId, db.tables.roles.count({ userId: 2 })]).toEqual([
      before,
      4,
      1,
    ]);
  });

  test('survive a refused write that is caught', async () => {
    await db.transaction(({ users }) => {
      users.add({ name: 'a' });
      errorOf(() => users.addRange([{ name: 'b' }, {}]));
    });
    expect(db.tables.users.count()).toBe(1);
  });

  test('refuse a nested one at once, even after an await', async () => {
    const nested = db.transaction(async () => {
      await tick();
      await db.transaction(() => undefined);
    });
    await expect(nested).rejects.toMatchObject({ code: 'NESTED_TRANSACTION' });
    await expect(db.transaction(() => db.lock())).rejects.toMatchObject({ code: 'NESTED_TRANSACTION' });
    await expect(db.transaction(() => createDatabase().transaction(() => 'another database'))).resolves.toBe(
      'another database',
    );
  });

  test('refuse direct use meanwhile, and their tables afterwards', async () => {
    const snapshot = db.snapshot();
    const leaked = await db.transaction((tables) => {
      const direct = [
        () => db.tables.users.count(),
        () => db.seed({}),
        () => db.snapshot(),
        () => db.restore(snapshot),
      ];
      expect(direct.map((use) => errorOf(use).code)).toEqual(direct.map(() => 'DATABASE_LOCKED'));
      return tables;
    });
    expect(errorOf(() => leaked.users.add({ name: 'a' })).code).toBe('HANDLE_CLOSED');
  });
});

describe('locks', () => {
  test('work with using', async () => {
    {
      using lock = await db.lock();
      lock.tables.users.add({ name: 'a' });
      expect(errorOf(() => db.tables.users.count()).code).toBe('DATABASE_LOCKED');
    }
    expect(db.tables.users.count()).toBe(1);
  });

  test("releasing twice does not release the next holder's", async () => {
    const first = await db.lock();
    const waiting = db.lock();
    first.release();
    const second = await waiting;
    first.release();
    expect([second.tables.users.count(), errorOf(() => db.tables.users.count()).code]).toEqual([
      0,
      'DATABASE_LOCKED',
    ]);
  });

  test('a signal cancels the wait, and the queue goes on', async () => {
    const lock = await db.lock();
    const controller = new AbortController();
    const [cancelled, next] = [db.lock({ signal: controller.signal }), db.transaction(() => 'ran')];
    controller.abort(new RangeError('enough'));
    await expect(cancelled).rejects.toThrow('enough');
    lock.release();
    expect(await next).toBe('ran');
    await expect(db.lock({ signal: controller.signal })).rejects.toThrow('enough');
    expect(db.tables.users.count()).toBe(0);
  });

  test('waiting for a lock that is never released is an error, under fake timers too', async () => {
    const impatient = createDatabase({ lockTimeout: 1 });
    await impatient.lock();
    jest.useFakeTimers();
    try {
      await expect(impatient.transaction(() => undefined)).rejects.toMatchObject({ code: 'LOCK_TIMEOUT' });
    } finally {
      jest.useRealTimers();
    }
  });
});

describe('snapshots', () => {
  test('can be restored many times, in any order', () => {
    const { users } = db.tables;
    const states = [
      () => db.seed({ users: 5, roles: 5 }),
      () => users.removeWhere({ id: 2 }),
      () => users.clear(),
      () => users.create(),
    ].map((change) => {
      change();
      return { snapshot: db.snapshot(), rows: contents(db), nextId: users.nextId };
    });
    for (const index of [0, 3, 1, 1, 2, 0, 3]) {
      const { snapshot, rows, nextId } = states[index]!;
      db.restore(snapshot);
      expect([contents(db), users.nextId]).toEqual([rows, nextId]);
      users.create();
    }
  });

  test("another database's is refused", () => {
    expect(errorOf(() => db.restore(createDatabase().snapshot())).code).toBe('INVALID_ARGUMENT');
  });
});
