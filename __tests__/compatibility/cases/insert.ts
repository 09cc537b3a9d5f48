import { defineFactory, typeRule } from 'entity-generator';
import { insert, insertMany, seed } from 'entity-generator/typeorm';
import * as orm from 'typeorm';
import { Column, DataSource, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { DATA_SOURCES, type DialectName, inDialect, openDatabase } from '../../support/databases';
import type { Cases } from '../support/recordings';
import { storedRows } from '../support/stored-rows';
import { Interest, Kit, Member, Plain, Post, Team, Topic, Vote } from './entities';

const required = { nullable: false };
const inFirm = (name: string) =>
  JoinColumn([
    { name, referencedColumnName: 'id' },
    { name: 'firm_id', referencedColumnName: 'firmId' },
  ]);

@Entity()
class Firm {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ length: 9, unique: true }) name!: string;
}
@Entity()
@orm.Unique(['id', 'firmId'])
class Clerk {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'firm_id' }) firmId!: number;
  @ManyToOne(() => Firm, required) @JoinColumn({ name: 'firm_id' }) firm!: Firm;
}
@Entity()
@orm.Unique(['id', 'firmId'])
class Client {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'firm_id' }) firmId!: number;
  @ManyToOne(() => Firm, required) @JoinColumn({ name: 'firm_id' }) firm!: Firm;
  @orm.OneToMany(() => Deal, (deal) => deal.client) deals!: Deal[];
}
@Entity()
@orm.Check('low >= 10 AND high > low')
class Deal {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'firm_id' }) firmId!: number;
  @Column() low!: number;
  @Column() high!: number;
  @Column({ default: 'open' }) status!: string;
  @ManyToOne(() => Clerk, required) @inFirm('clerk_id') clerk!: Clerk;
  @ManyToOne(() => Client, (client) => client.deals, required) @inFirm('client_id') client!: Client;
}
@Entity()
class Desk {
  @PrimaryGeneratedColumn() id!: number;
  @orm.OneToOne(() => Clerk, required) @JoinColumn() clerk!: Clerk;
  @ManyToOne(() => Firm, required) firm!: Firm;
}

const FIRMS = [Firm, Clerk, Client, Deal, Desk];
const CLUBS = [Team, Member, Topic, Post, Vote, Interest, Kit];

export function insertCases(dialect: DialectName): Cases {
  /** Gives what the calls resolve to, if anything, and every stored row. */
  const on = (entities: (new () => object)[], work: (source: DataSource) => Promise<unknown>) => async () => {
    await (await openDatabase(dialect)).close();
    const source = await new DataSource({
      ...DATA_SOURCES[dialect],
      entities,
      synchronize: true,
    }).initialize();
    try {
      const result = await work(source);
      const tables = source.entityMetadatas.map(({ tableName }) => tableName).sort();
      const stored = await storedRows({ rows: (sql) => source.query(inDialect(dialect, sql)) }, tables);
      return result === undefined ? stored : { result, ...stored };
    } finally {
      await source.destroy();
    }
  };

  return {
    columns: on([Plain], async (db) => {
      const [first] = await insertMany(db, Plain, 2);
      // Only SQLite's driver gives a decimal as a number.
      return { ...first, price: Number(first!.price) };
    }),
    'shared columns': on(FIRMS, (db) => insert(db, Deal)),
    'shared columns, twice': on(FIRMS, async (db) => {
      await insertMany(db, Deal, 2);
      await insertMany(db, Deal, 2, { low: ({ index }) => 50 + index });
    }),
    'a given tenant': on(FIRMS, async (db) => {
      await insertMany(db, Firm, 2);
      await insert(db, Deal, { firmId: 2 });
    }),
    'a stored parent': on(FIRMS, async (db) => {
      await insert(db, Firm);
      await insertMany(db, Deal, 2, { clerk: await insert(db, Clerk) });
    }),
    'a partial parent': on(FIRMS, async (db) => {
      await insert(db, Deal, { client: { firm: { name: 'mine' } } });
    }),
    reuse: on(FIRMS, async (db) => {
      await insertMany(db, Deal, 2, {}, { reuse: [await insert(db, Client)] });
    }),
    'a parent from a typeRule': on(FIRMS, async (db) => {
      const firms = await insertMany(db, Firm, 2);
      await insert(db, Deal, {}, { typeRules: [typeRule(Firm, firms[1]!)] });
    }),
    'a factory': on(FIRMS, async (db) => {
      await insertMany(db, defineFactory(Deal, { rules: { status: 'won' } }), 2);
    }),
    children: on(FIRMS, (db) => insert(db, Client, { deals: [{ status: 'won' }, {}] })),
    'one to one': on(FIRMS, async (db) => {
      await insertMany(db, Desk, 3, {}, { reuse: [await insert(db, Clerk)] });
    }),
    'a cycle': on(CLUBS, async (db) => {
      await insert(db, Member);
      await insert(db, Team, { captain: {}, members: [{}, {}] });
    }),
    'a self key': on(CLUBS, async (db) => {
      await insertMany(db, Topic, 2);
      await insert(db, Topic, { parent: { parent: {} } });
    }),
    'many to many': on(CLUBS, async (db) => {
      await insert(db, Post, { topics: [await insert(db, Topic), {}, { slug: 'mine' }] });
    }),
    'parents that must grow': on(CLUBS, async (db) => {
      await insertMany(db, Vote, 3);
      await insertMany(db, Interest, 2);
      await insertMany(db, Kit, 3);
    }),
    'seed, shared columns': on(FIRMS, async (db) => {
      await seed(db, [
        [Firm, 2],
        [Clerk, 3],
        [Deal, 4],
      ]);
      await seed(db, [
        [Client, 2],
        [Deal, 2],
        [Desk, 4],
      ]);
    }),
    'seed, then insert': on(CLUBS, async (db) => {
      await seed(db, [
        [Team, 2],
        [Member, 3],
        [Vote, 4],
      ]);
      await insert(db, Vote);
    }),
  };
}
