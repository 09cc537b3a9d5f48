import type { DataSource } from 'typeorm';
import { type Dialect, qualified, updateFrom } from '../../dialects/dialect';

/** For a database whose catalogue we cannot read. Only plain queries go this way, and TypeORM writes the rows. */
export function driverDialect({ driver }: DataSource): Dialect {
  const quote = (name: string): string => driver.escape(name);
  return {
    syntax: {},
    quote,
    table: qualified(quote),
    placeholder: (position) => driver.createParameter(`p${position}`, position),
    dummyTable: driver.dummyTableName,
    readCatalogue: () => Promise.resolve([]),
    parameter: (value) => value,
    typed: (placeholder) => placeholder,
    exactly: (column) => column,
    overridingIdentity: '',
    onlyDefaults: 'DEFAULT VALUES',
    mixesDefaults: true,
    hasReturning: false,
    updateFrom,
    lastId: () => Promise.resolve(0n),
    isUniqueViolation: ({ message }) => /unique|duplicate/i.test(String(message)),
  };
}
