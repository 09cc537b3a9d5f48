import './wiring/large-packages';
import './wiring/sources';

export { ConstraintError } from '../db/memory/constraint-error';
export { type DatabaseLock, FakeDatabase, type Snapshot, type Tables } from '../db/memory/fake-database';
export type { Table } from '../db/memory/table-types';
