import { invalidArgument, invalidOption } from '../../core/errors/errors';
import { suggestName } from '../../core/errors/nearest-name';
import { listOf, show } from '../../core/errors/show';
import type { Row } from '../../core/model/row';
import type { TableModel } from '../schema/table';
import { numberIn } from './column-values';
import type { TableLink } from './link';
import { simpleTotal, type Total } from './totals';

declare const sums: unique symbol;

/** What {@link sumOf} gives. */
export interface SumOverride {
  readonly [sums]: 'children';
}

export class ChildSum implements SumOverride {
  declare readonly [sums]: 'children';

  constructor(
    readonly table: string,
    readonly amountOf: (row: never) => unknown,
  ) {}
}

/**
 * An override of {@link seedDatabase} that makes a column the sum of the row's children in `table`. If several of that
 * table's keys lead here, name one, as in `'transfers.from_id'`. The function is given each child, with numeric columns as numbers.
 *
 * @example
 * overrides: { orders: { total: sumOf('order_lines', (line) => line.quantity * line.price) } }
 */
export function sumOf<Child extends object = Record<string, number>>(
  table: string,
  amountOf: (child: Child) => number,
): SumOverride {
  if (typeof table !== 'string' || typeof amountOf !== 'function')
    throw invalidArgument(
      "sumOf takes the name of a table and a function.\nWrite it as sumOf('order_lines', (line) => line.price).",
    );
  return new ChildSum(table, amountOf);
}

/** The one link by which a child table refers to a parent. `column` picks among several. */
export function linkBetween(
  child: TableModel,
  links: readonly TableLink[],
  parent: TableModel,
  column: string | undefined,
  subject: string,
): TableLink {
  const all = links.filter(({ target }) => target === parent);
  const found = all.filter(
    ({ namedBy }) =>
      column === undefined || namedBy.some((name) => [name, child.column(name).label].includes(column)),
  );
  if (found.length === 1) return found[0]!;
  const choices = all.map(({ namedBy }) => show(`${child.name}.${child.column(namedBy[0]!).label}`));
  throw invalidOption(
    all.length === 0
      ? `Cannot use ${subject}: no key of ${child.name} refers to ${parent.name}.\nName the column that does in the option references.`
      : `Cannot use ${subject}: it does not single out a key from ${child.name} to ${parent.name}.\nName one, as ${listOf(choices, 'or')}.`,
  );
}

/** The total that `sumOf` states for a column. */
export function statedTotal(
  parent: TableModel,
  name: string,
  sum: ChildSum,
  child: TableModel,
  link: TableLink,
): Total {
  const column = parent.columns.find((each) => each.name === name || each.label === name);
  const subject = `Cannot use sumOf for ${parent.name}.${name}`;
  const known = parent.columns.map((each) => each.name);
  if (!column) throw invalidOption(`${subject}: there is no such column.\n${suggestName(name, known)}.`);
  if (column.values.kind !== 'number' || parent.key.length === 0 || parent.key.includes(column.name))
    throw invalidOption(
      `${subject}.\nUse it for a column of numbers that is no key, in a table that has a key.`,
    );
  const amountOf = (stored: Row): number => {
    const row = child.newRow();
    for (const each of child.columns) {
      const value = stored[each.name] === undefined ? each.defaultAt(0) : stored[each.name];
      row[each.label] = each.values.kind === 'number' ? (numberIn(each.values.kept(value)) ?? null) : value;
    }
    const amount = sum.amountOf(row as never);
    if (typeof amount === 'number' && Number.isFinite(amount)) return amount;
    throw invalidOption(
      `${subject}: its function gave ${show(amount)}.\nReturn a number, from the columns ${listOf(Object.keys(row))}.`,
    );
  };
  return { ...simpleTotal(parent, column, child, link, amountOf), isStated: true };
}
