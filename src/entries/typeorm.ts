import './wiring/large-packages';
import './wiring/sources';

export type { SeedProgress } from '../db/stores/batch-store';
export { insert, type Insertable, insertMany, type InsertOptions } from '../db/adapters/typeorm/insert';
export { seed, type SeedOptions } from '../db/adapters/typeorm/seed';
