import './wiring/large-packages';
import './wiring/sources';

export { type Column, column } from '../fake-mssql/columns/column';
export type { SqlType } from '../fake-mssql/columns/sql-type';
export { DataReader } from '../fake-mssql/data-reader';
export { sqlError } from '../fake-mssql/driver/sql-error';
export { fakeMssqlPool } from '../fake-mssql/pool/fake-mssql-pool';
export type { FakeMssqlPool, SqlCall } from '../fake-mssql/pool/pool-types';
export { RecordSet } from '../fake-mssql/records/record-set';
