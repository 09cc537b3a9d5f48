import '../api/large-packages';
import '../api/sources';

export { ConstraintError } from './constraint-error';
export { type DatabaseLock, FakeDatabase, type Snapshot, type Tables } from './fake-database';
export type { Table } from './table-types';
