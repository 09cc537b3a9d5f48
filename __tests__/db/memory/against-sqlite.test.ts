import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { Field, Key, Range, References, Required, StringLength, Unique } from '../../../src';
import { ConstraintError, FakeDatabase, type Snapshot, type Table } from '../../../src/entries/database';

class Team {
  @Key() id!: number;
  @Required() @Unique() @StringLength(2) name!: string;
}
class Player {
  @Key() id!: number;
  @Unique() @Range(1, 6) shirt!: number;
  @References(() => Team, { onDelete: 'set null' }) teamId!: number;
  @References(() => Player, { onDelete: 'cascade' }) mentorId!: number;
}
@Unique(['teamId', 'note'])
class Prize {
  @Key() @References(() => Player) playerId!: number;
  @Key() year!: number;
  @References(() => Team, { onDelete: 'cascade' }) teamId!: number;
  @Field() note!: string;
}

const SQL = `
  PRAGMA foreign_keys = ON;
  CREATE TABLE teams (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE CHECK (length(name) <= 2));
  CREATE TABLE players (
    id INTEGER PRIMARY KEY AUTOINCREMENT, shirt INTEGER UNIQUE CHECK (shirt BETWEEN 1 AND 6),
    teamId INTEGER REFERENCES teams ON DELETE SET NULL, mentorId INTEGER REFERENCES players ON DELETE CASCADE);
  CREATE TABLE prizes (
    playerId INTEGER NOT NULL REFERENCES players, year INTEGER NOT NULL, teamId INTEGER REFERENCES teams ON DELETE CASCADE, note TEXT,
    PRIMARY KEY (playerId, year), UNIQUE (teamId, note));`;

type Name = 'teams' | 'players' | 'prizes';
type Row = Record<string, string | number | null>;
type Write = { table: Name } & (
  { kind: 'insert'; rows: Row[] } | { kind: 'update'; where: Row; set: Row } | { kind: 'delete'; where: Row }
);

const often = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T | null> = fc.constant(null)) =>
  fc.oneof({ arbitrary: usual, weight: 4 }, rare);
const small = fc.integer({ min: 1, max: 4 });
const id = often(fc.constant(null), small);
const COLUMNS: Record<Name, Record<string, fc.Arbitrary<Row[string]>>> = {
  teams: { id, name: often(fc.constantFrom(...'abcdefgh'), fc.constantFrom(null, 'long')) },
  players: {
    id,
    shirt: fc.option(fc.integer({ min: 1, max: 7 }), { freq: 2 }),
    teamId: fc.option(small, { freq: 2 }),
    mentorId: fc.option(small, { freq: 2 }),
  },
  prizes: {
    playerId: often(small),
    year: small,
    teamId: fc.option(small, { freq: 2 }),
    note: fc.constantFrom('x', 'y', null),
  },
};

const write: fc.Arbitrary<Write> = fc
  .constantFrom<Name>('teams', 'players', 'players', 'prizes')
  .chain((table) => {
    const one = fc
      .constantFrom(...Object.entries(COLUMNS[table]))
      .chain(([name, values]) => (name === 'id' ? small : values).map((value): Row => ({ [name]: value })));
    const where = often<Row>(one, fc.constant({})) as fc.Arbitrary<Row>;
    return fc.oneof(
      {
        weight: 5,
        arbitrary: fc
          .array(fc.record(COLUMNS[table]), { minLength: 1, maxLength: 2 })
          .map((rows): Write => ({ table, kind: 'insert', rows })),
      },
      {
        weight: 2,
        arbitrary: fc.tuple(where, one).map(([where, set]): Write => ({ table, kind: 'update', where, set })),
      },
      where.map((where): Write => ({ table, kind: 'delete', where })),
    );
  });

const step = fc.oneof(
  { weight: 12, arbitrary: write },
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant('transaction' as const),
      writes: fc.array(write, { maxLength: 5 }),
      commits: fc.boolean(),
    }),
  },
  fc.constant({ kind: 'snapshot' as const }),
  fc.record({ kind: fc.constant('restore' as const), index: fc.nat() }),
);

function writeToSqlite(sqlite: Sqlite.Database, change: Write): boolean {
  const run = (sql: string, values: unknown[]) => sqlite.prepare(sql).run(...values);
  try {
    if (change.kind === 'insert') {
      const columns = Object.keys(COLUMNS[change.table]);
      const tuple = `(${columns.map(() => '?')})`;
      run(
        `INSERT INTO ${change.table} (${columns}) VALUES ${change.rows.map(() => tuple)}`,
        change.rows.flatMap((row) => columns.map((name) => row[name])),
      );
      return true;
    }
    const where = Object.keys(change.where).map((name) => `WHERE ${name} IS ?`);
    if (change.kind === 'delete') run(`DELETE FROM ${change.table} ${where}`, Object.values(change.where));
    else
      run(`UPDATE ${change.table} SET ${Object.keys(change.set)} = ? ${where}`, [
        ...Object.values(change.set),
        ...Object.values(change.where),
      ]);
    // SQLite's counter forgets an id that an update set, once that row is gone. Ours does not.
    if (change.kind === 'update' && 'id' in change.set)
      run(
        `UPDATE sqlite_sequence SET seq = max(seq, (SELECT ifnull(max(id), 0) FROM ${change.table})) WHERE name = ?`,
        [change.table],
      );
    return true;
  } catch (error) {
    if (String((error as { code?: string }).code).startsWith('SQLITE_CONSTRAINT')) return false;
    throw error;
  }
}

function writeToFake(tables: object, change: Write): boolean {
  const table = (tables as Record<Name, Table<Row>>)[change.table];
  try {
    if (change.kind === 'insert') table.addRange(change.rows.map((row) => ({ ...row })));
    else if (change.kind === 'update') table.updateWhere(change.where, change.set);
    else table.removeWhere(change.where);
    return true;
  } catch (error) {
    if (error instanceof ConstraintError) return false;
    throw error;
  }
}

test('random writes, rollbacks and restores are accepted alike, and leave the same rows', async () => {
  const outcomes = new Map<string, number>();
  const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 80 }), async (steps) => {
    let sqlite = new Sqlite(':memory:').exec(SQL);
    const fake = FakeDatabase.create({ teams: Team, players: Player, prizes: Prize });
    const saved: [Snapshot, Buffer][] = [];
    const both = (tables: object, change: Write) => {
      const accepted = writeToSqlite(sqlite, change);
      expect(writeToFake(tables, change)).toBe(accepted);
      const outcome = `${change.kind} ${change.table} ${accepted}`;
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    };

    for (const each of steps) {
      if (each.kind === 'snapshot') saved.push([fake.snapshot(), sqlite.serialize()]);
      else if (each.kind === 'restore') {
        const [snapshot, image] = saved[each.index % saved.length] ?? [];
        if (!snapshot) continue;
        fake.restore(snapshot);
        sqlite.close();
        sqlite = new Sqlite(image).exec('PRAGMA foreign_keys = ON');
      } else if (each.kind === 'transaction') {
        const abandon = new Error('abandon');
        sqlite.exec('BEGIN');
        const done = fake.transaction((tables) => {
          each.writes.forEach((change) => both(tables, change));
          if (!each.commits) throw abandon;
        });
        await done.catch((error) => expect(error).toBe(abandon));
        sqlite.exec(each.commits ? 'COMMIT' : 'ROLLBACK');
      } else both(fake.tables, each);

      for (const [name, columns] of Object.entries(COLUMNS)) {
        const lines = (rows: Iterable<unknown>) =>
          [...rows]
            .map((row) => JSON.stringify(row, Object.keys(columns)))
            .sort()
            .join();
        expect(lines(fake.tables[name as Name])).toBe(lines(sqlite.prepare(`SELECT * FROM ${name}`).all()));
      }
    }
    sqlite.close();
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.SQLITE_RUNS ?? 400) });
  // Every kind of write was both accepted and refused, bar removing a team or a prize, which nothing forbids.
  expect([outcomes.size, Math.min(...outcomes.values()) > 5]).toEqual([16, true]);
}, 600_000);
