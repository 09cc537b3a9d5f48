import { seed } from 'entity-generator/typeorm';
import { DataSource, type DataSourceOptions } from 'typeorm';
import type { Cases } from '../support/recordings';
import { type Counts, SEEDINGS } from './typeorm';
import { ENTITIES, Member, Team, Topic } from './entities';

const listOf = (counts: Counts) =>
  Object.entries(counts).map(([name, count]) => [ENTITIES[name as keyof Counts], count] as const);

/** The stored rows of every table that has any, junction tables too. */
async function rowsAfter(connection: DataSourceOptions, fill: (source: DataSource) => Promise<void>) {
  const entities = Object.values(ENTITIES);
  const source = new DataSource({ ...connection, entities, synchronize: true, dropSchema: true });
  await source.initialize();
  try {
    await fill(source);
    const tables: Record<string, object[]> = {};
    const metadatas = source.entityMetadatas.toSorted((a, b) => (a.tableName < b.tableName ? -1 : 1));
    for (const { tableName, primaryColumns } of metadatas) {
      const key = primaryColumns.map(({ databaseName }) => `"${databaseName}"`);
      const rows = await source.query(`SELECT * FROM "${tableName}" ORDER BY ${key.join()}`);
      if (rows.length > 0) tables[tableName] = rows;
    }
    return tables;
  } finally {
    await source.destroy();
  }
}

export const seedCases = (connection: DataSourceOptions): Cases => ({
  ...Object.fromEntries(
    Object.entries(SEEDINGS).map(([name, { runs, options }]) => [
      name,
      () =>
        rowsAfter(connection, async (source) => {
          for (const counts of runs) await seed(source, listOf(counts), options);
        }),
    ]),
  ),
  'existing rows': () =>
    rowsAfter(connection, async (source) => {
      const team = await source.manager.save(Team, { place: { city: 'ci1' } });
      await source.manager.save(Member, { email: 'email2@example.com', team });
      await source.manager.save(Topic, { slug: 'slug2' });
      await seed(source, listOf({ Team: 1, Member: 2, Badge: 3, Topic: 2, Post: 3, Interest: 4 }));
    }),
});
