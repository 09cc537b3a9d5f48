import type { Row } from '../../../core/model/table';
import { cached } from '../../../core/support/cache';
import type { SqlTable } from './sql-table';

interface RowReading {
  readonly sql: string;
  /** The unique columns whose values a driver may round, such as times in microseconds, with an alias for each. */
  readonly inexact: readonly { readonly name: string; readonly alias: string }[];
}

const readings = new WeakMap<SqlTable, RowReading>();

/** Selects every column in the driver's own form, or as its property takes it, and its inexact keys in full too. */
export function wholeRowSql(table: SqlTable): string {
  return readingOf(table).sql;
}

/** A row that was read in that way, with the values by which others can refer to it. */
export function withExactKeys(table: SqlTable, row: Row): Row {
  const exact = { ...row };
  for (const { name, alias } of readingOf(table).inexact) exact[name] = row[alias] ?? row[name];
  return exact;
}

function readingOf(table: SqlTable): RowReading {
  return cached(readings, table, () => {
    const { dialect } = table.catalogue;
    const special = [...table.mapping.properties].flatMap(([name, { read }]) =>
      read ? [{ alias: name, sql: read(dialect.quote(name)) }] : [],
    );
    const inexact = [...new Set(table.uniques.flatMap(({ columns }) => columns))]
      .map((name, index) => ({
        name,
        alias: `exact key ${index}`,
        sql: dialect.exactly(dialect.quote(name), table.column(name).definition.type),
      }))
      .filter(({ name, sql }) => sql !== dialect.quote(name));
    const extras = [...special, ...inexact].map(({ sql, alias }) => `${sql} AS ${dialect.quote(alias)}`);
    return { sql: ['*', ...extras].join(', '), inexact };
  });
}
