import '../api/large-packages';
import '../api/sources';

export type { SeedProgress } from '../seeding/sql/sql-target';
export { insert, type Insertable, insertMany, type InsertOptions } from './insert';
export { seed, type SeedOptions } from './seed';
