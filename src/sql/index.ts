import '../api/large-packages';
import '../api/sources';

export { type Column, column } from './columns/column';
export type { SqlType } from './columns/sql-type';
export { DataReader } from './data-reader';
export { sqlError } from './driver/sql-error';
export { fakeMssqlPool } from './pool/fake-mssql-pool';
export type { FakeMssqlPool, SqlCall } from './pool/pool-types';
export { RecordSet } from './records/record-set';
