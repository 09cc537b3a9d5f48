import type { DataSource } from 'typeorm';
import { causesBy, type Dialect, qualified, updateFrom } from '../../dialects/dialect';
import { mysql } from '../../dialects/mysql/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { sqlite } from '../../dialects/sqlite/dialect';

/** The dialects by the `type` of a data source. */
const DIALECTS: Readonly<Record<string, Dialect>> = {
  postgres,
  sqlite,
  'better-sqlite3': sqlite,
  sqljs: sqlite,
  mysql,
  mariadb: mysql,
};

export function dialectOf({ options }: DataSource): Dialect | undefined {
  return DIALECTS[options.type];
}

/** For a database whose catalogue we cannot read. Only plain queries go this way, and TypeORM writes the rows. */
export function driverDialect({ driver }: DataSource): Dialect {
  const quote = (name: string): string => driver.escape(name);
  return {
    syntax: {},
    quote,
    table: qualified(quote),
    placeholder: (position) => driver.createParameter(`p${position}`, position),
    dummyTable: driver.dummyTableName,
    schemaVersion: [],
    readCatalogue: () => Promise.resolve([]),
    parameter: (value) => value,
    typed: (placeholder) => placeholder,
    exactly: (column) => column,
    overridingIdentity: '',
    onlyDefaults: 'DEFAULT VALUES',
    mixesDefaults: true,
    hasReturning: false,
    updateFrom,
    readCounter: () => Promise.resolve({ last: 0n, direction: 1n }),
    causeOf: causesBy([[/unique|duplicate/i, 'unique']]),
  };
}
