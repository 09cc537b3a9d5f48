import './wiring/large-packages';
import './wiring/sources';

export type { SeedProgress } from '../db/stores/batch-store';
export type { DatabaseClient } from '../db/adapters/find-adapter';
export { type Adapter, defineAdapter } from '../db/adapters/define-adapter';
export { insertRow, insertRows, type InsertRowOptions } from '../db/insert-row';
export { resetDatabase, type ResetDatabaseOptions } from '../db/reset-database';
export { sumOf } from '../db/coherence/sum-of';
export { defineSeed, type RowOverrides, seedDatabase, type SeedDatabaseOptions } from '../db/seed-database';
