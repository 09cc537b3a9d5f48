import '../api/large-packages';
import '../api/sources';

export type { SeedProgress } from '../seeding/sql/sql-target';
export { insert, insertMany, type InsertOptions } from './insert';
export { seed, type SeedOptions } from './seed';
