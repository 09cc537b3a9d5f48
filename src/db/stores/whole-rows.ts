import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import type { Dialect } from '../dialects/dialect';
import type { TableModel } from '../schema/table';

interface RowReading {
  readonly sql: string;
  /** The unique columns whose values a driver may round, such as times in microseconds, with an alias for each. */
  readonly inexact: readonly { readonly name: string; readonly alias: string }[];
}

const readings = new WeakMap<TableModel, RowReading>();

/** Selects every column in the driver's own form, or as its property takes it, and its inexact keys in full too. */
export function wholeRowSql(table: TableModel, dialect: Dialect): string {
  return readingOf(table, dialect).sql;
}

/** A row that was read in that way, with the values by which others can refer to it. */
export function withExactKeys(table: TableModel, dialect: Dialect, row: Row): Row {
  const exact = { ...row };
  for (const { name, alias } of readingOf(table, dialect).inexact) exact[name] = row[alias] ?? row[name];
  return exact;
}

function readingOf(table: TableModel, dialect: Dialect): RowReading {
  return cached(readings, table, () => {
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
    // A client may fail on a column that it is given as it is.
    const rest = special.length < table.definition.columns.length ? ['*'] : [];
    return { sql: [...rest, ...extras].join(', '), inexact };
  });
}
