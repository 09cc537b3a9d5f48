import '../api/large-packages';
import '../api/sources';

export type { SeedProgress } from '../seeding/sql/sql-target';
export type { DatabaseClient } from './client-session';
export { insertRow, type InsertRowOptions } from './insert-row';
export { type RowOverrides, seedDatabase, type SeedDatabaseOptions } from './seed-database';
