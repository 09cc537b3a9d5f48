import type { Row } from '../../core/model/row';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import type { TableLink } from './link';
import {
  isPaid,
  lineAmount,
  type MoneyColumns,
  moneyColumnsOf,
  moneyPhrase,
  plainAmounts,
  unitsOf,
} from './money';
import { endsWith, nounOf, phraseOf, singular, stemOf } from './names';
import type { TableFacts } from './row-edit';
import { statusColumns } from './status';

const LINE = /\b(line|item|detail|position|entry|product|fee)$/;
const HEAD =
  /\b(order|invoice|cart|basket|bill|quote|estimate|receipt|purchase|sale|checkout|note|return|booking)$/;

/** Columns of a parent that follow from its children. */
export interface Total {
  readonly parent: TableModel;
  /** The column that the total is known by. */
  readonly column: TableColumn;
  readonly child: TableModel;
  readonly link: TableLink;
  readonly kind: 'count' | 'sum';
  /** The caller stated the total, so it is an error if it cannot be written. */
  readonly isStated?: boolean;
  /** The parent's other columns that `amounts` reads or gives. */
  readonly columns: readonly string[];
  /** What one child adds. */
  amountOf(child: Row): number;
  /** The values of a parent whose children add up to `sum`. */
  amounts(sum: number, parent: Row): ReadonlyMap<TableColumn, number>;
}

/** A table that refers to another, and the link by which it does. */
export interface ChildTable {
  readonly facts: TableFacts;
  readonly link: TableLink;
}

/** The counters of a table: `comments_count`, `commentCount`, `num_comments`. */
export function countersOf({ table, columns }: TableFacts, children: readonly ChildTable[]): Total[] {
  return columns.flatMap((column): Total[] => {
    const [, after, before] =
      /^(.+) count$|^(?:num|number of|count of|total) (.+s)$/.exec(phraseOf(column.name)) ?? [];
    if (column.values.kind !== 'number' || !(after ?? before)) return [];
    const noun = singular((after ?? before)!);
    const isCounted = ({ facts }: ChildTable): boolean =>
      endsWith(nounOf(facts.table), noun) || (facts.table === table && /^(child|reply)$/.test(noun));
    const rank = ({ facts, link }: ChildTable): number =>
      2 * Number(nounOf(facts.table) === noun) + Number(endsWith(nounOf(table), stemOf(link.name)));
    const [found] = children.filter(isCounted).sort((a, b) => rank(b) - rank(a));
    if (!found) return [];
    return [{ ...simpleTotal(table, column, found.facts.table, found.link, () => 1), kind: 'count' }];
  });
}

/** A total that decides one column. */
export function simpleTotal(
  parent: TableModel,
  column: TableColumn,
  child: TableModel,
  link: TableLink,
  amountOf: Total['amountOf'],
): Total {
  const amounts = (sum: number): Map<TableColumn, number> => new Map([[column, sum]]);
  return { parent, column, child, link, kind: 'sum', columns: [column.name], amountOf, amounts };
}

/** The child table that holds a table's lines, if one does. */
export function linesOf(
  { table, columns }: TableFacts,
  children: readonly ChildTable[],
): ChildTable | undefined {
  const noun = nounOf(table);
  const hasAmount = ({ total, subtotals, price }: MoneyColumns): boolean =>
    !!(total ?? subtotals[0] ?? price);
  const rank = ({ facts, link }: ChildTable): number => {
    const own = nounOf(facts.table);
    const isOwn = own.replaceAll(' ', '').startsWith(noun.replaceAll(' ', ''));
    const isLine = LINE.test(own) || /(line|item)$/.test(own);
    if (facts.table === table || link.isPolymorphic || !isLine || !hasAmount(moneyColumnsOf(facts))) return 0;
    if (!endsWith(noun, stemOf(link.namedBy.at(-1) ?? link.name)) || facts.table.isOneToOne(link)) return 0;
    const isNamed = columns.some((each) => sumsUp(each, own));
    return HEAD.test(noun)
      ? 1 + Number(isOwn) + 2 * Number(isNamed) + 1 / own.length
      : Number(isOwn && !own.endsWith('product'));
  };
  return children.filter((each) => rank(each) > 0).sort((a, b) => rank(b) - rank(a))[0];
}

/** The total of a table that has lines. */
export function totalOfLines(facts: TableFacts, { facts: lines, link }: ChildTable): Total | undefined {
  const [own, theirs, statuses] = [moneyColumnsOf(facts), moneyColumnsOf(lines), statusColumns(facts)];
  const named = facts.columns.filter((each) => sumsUp(each, nounOf(lines.table)));
  const money = { ...own, subtotals: [...own.subtotals, ...named] };
  const column = money.total ?? money.subtotals[0];
  if (!column) return undefined;
  // Where neither name has a unit, or only the parent's has, both are taken to have the same.
  const source = theirs.total ?? theirs.subtotals[0] ?? theirs.price!;
  const isWhole = /int/.test(source.definition.type.name);
  const scale = unitsOf(source) === 1 && isWhole ? 1 / unitsOf(column) : 1;
  return {
    parent: facts.table,
    column,
    child: lines.table,
    link,
    kind: 'sum',
    columns: [...plainAmounts(money, 0, false).keys(), ...statuses].map(({ name }) => name),
    amountOf: (line) => lineAmount(theirs, line) * scale,
    amounts: (sum, parent) => plainAmounts(money, sum, isPaid(statuses, parent)),
  };
}

/** Whether a column is named after the lines that it adds up, as `fees_amount_cents` and `item_total` are. */
function sumsUp(column: TableColumn, line: string): boolean {
  const stem = /^(.+) (amount|total)$/.exec(moneyPhrase(column))?.[1];
  return column.values.kind === 'number' && stem !== undefined && endsWith(line, singular(stem));
}
