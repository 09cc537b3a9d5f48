import './wiring/large-packages';
import './wiring/sources';

export type { SeedProgress } from '../db/rows/sql/sql-target';
export type { DatabaseClient } from '../db/client-session';
export { insertRow, type InsertRowOptions } from '../db/insert-row';
export { type RowOverrides, seedDatabase, type SeedDatabaseOptions } from '../db/seed-database';
