import '../api/sources';

export { seed, type SeedOptions } from './seed';
export type { SeedProgress } from './typeorm-target';
