import type { Row } from '../../core/model/row';
import { textOf } from '../../core/model/sql/sql-values';
import { keyOfText } from '../../core/random/stream';
import { isAbsent } from '../../core/support/guards';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { numberIn, storedNumber } from './column-values';
import type { TableLink } from './link';
import { phraseOf } from './names';
import type { RowAdjuster, RowEdit, TableFacts } from './row-edit';

const COMMON_CURRENCIES = ['USD', 'USD', 'USD', 'EUR', 'EUR', 'GBP', 'CAD', 'AUD'];
const UNIT = / (in )?(cents?|minor|pence)$/;
const ADDED = /\b(tax|taxes|vat|shipping|delivery|freight|handling|tip)( (amount|total|cost|fee|price))?$/;
const TAKEN_OFF =
  /\b(discounts?|coupons?|credits?|credit notes|adjustment|refund|refunded)( (amount|total))?$/;

/** What a table's columns of money are taken to mean. */
export interface MoneyColumns {
  readonly quantity: TableColumn | undefined;
  /** The price of one unit. */
  readonly price: TableColumn | undefined;
  /** What the row comes to: its total, or else its amount. */
  readonly total: TableColumn | undefined;
  /** The columns that hold what it comes to before anything is added, and any further totals. */
  readonly subtotals: readonly TableColumn[];
  readonly otherTotals: readonly TableColumn[];
  readonly added: readonly TableColumn[];
  readonly takenOff: readonly TableColumn[];
  readonly paid: TableColumn | undefined;
  readonly due: TableColumn | undefined;
  readonly currencies: readonly TableColumn[];
}

/** A column's name without its unit: `total amount` for `total_amount_cents`. */
export function moneyPhrase({ name }: TableColumn): string {
  return phraseOf(name).replace(UNIT, '');
}

/** How many of a column's units make one unit of currency. */
export function unitsOf({ name }: TableColumn): number {
  return UNIT.test(phraseOf(name)) ? 100 : 1;
}

export function moneyColumnsOf({ columns }: TableFacts): MoneyColumns {
  const numbers = columns.filter(({ values }) => values.kind === 'number');
  const all = (pattern: RegExp): TableColumn[] => numbers.filter((each) => pattern.test(moneyPhrase(each)));
  const totals = [
    ...all(/^((grand|order|invoice|line|item|row|cart) )?total( (amount|price|cost|gross))?$|^amount total$/),
    ...all(/^amount$/),
  ];
  const including = all(/^(sub ?)?total incl/);
  const subtotals = all(/^(sub ?total|net (amount|total)|total (net|excl|before)|amount subtotal)/);
  return {
    quantity: all(/^(quantity|qty|units|quantity ordered)$/)[0],
    price:
      all(/^unit (price|amount|cost)$|^price (each|per unit)$/)[0] ??
      all(/^((list|base|sale) )?price( at \w+)?$/)[0],
    total: totals[0],
    subtotals: [...subtotals.filter((each) => !including.includes(each)), ...totals.slice(1)],
    otherTotals: including,
    added: all(ADDED).filter((each) => !/total (in|ex)cl/.test(moneyPhrase(each))),
    takenOff: all(TAKEN_OFF),
    paid: all(/^(total )?(paid( amount| total)?|amount paid)$/)[0],
    due: all(/^(balance|balance due|amount due|due amount)$/)[0],
    currencies: columns.filter(
      ({ name, values }) => values.kind === 'text' && /\bcurrency( (code|iso))?$/.test(phraseOf(name)),
    ),
  };
}

/** What a line comes to before anything is added, in units of currency. */
export function lineAmount({ total, subtotals, price, quantity }: MoneyColumns, line: Row): number {
  const own = total ?? subtotals[0];
  if (own) return (numberIn(line[own.name]) ?? 0) / unitsOf(own);
  const count = quantity ? (numberIn(line[quantity.name]) ?? 0) : 1;
  return (count * (numberIn(line[price!.name]) ?? 0)) / unitsOf(price!);
}

/** The amounts of a row that comes to `sum` with nothing added or taken off. They hold however it is added up. */
export function plainAmounts(money: MoneyColumns, sum: number, isPaid: boolean): Map<TableColumn, number> {
  const { total, subtotals, otherTotals, added, takenOff, paid, due } = money;
  const whole = [total, ...subtotals, ...otherTotals, isPaid ? paid : due];
  const none = [...added, ...takenOff, isPaid ? due : paid];
  return new Map([
    ...whole.flatMap((each) => (each ? [[each, sum * unitsOf(each)] as const] : [])),
    ...none.flatMap((each) => (each ? [[each, 0] as const] : [])),
  ]);
}

export function isPaid(statuses: readonly TableColumn[], row: Row): boolean {
  return statuses.some(({ name }) =>
    /^(paid|completed?|succeeded|shipped|delivered)$/i.test(String(row[name])),
  );
}

/** What a table's money depends on besides its own columns. */
export interface MoneySetting {
  readonly statuses: readonly TableColumn[];
  /** The parent whose price a line has, and that parent's column. */
  readonly product: readonly [TableLink, TableColumn] | undefined;
  /** The rows are lines that add up to a total. */
  readonly isLine: boolean;
  readonly tenant: TableModel | undefined;
  /** The tenant's own currency, and that of each parent that has one. */
  readonly tenantCurrency: TableColumn | undefined;
  readonly parentCurrencies: readonly (readonly [TableLink, TableColumn])[];
  /** The currency that the schema has as a default, if any. */
  readonly usualCurrency: string | undefined;
}

/** Gives a row its tenant's currency and its product's price, and makes its amounts add up. */
export function agreeingMoney(
  table: TableModel,
  money: MoneyColumns,
  setting: MoneySetting,
): RowAdjuster | undefined {
  const { quantity, price, total, subtotals, added, takenOff, otherTotals, currencies } = money;
  const { product, isLine, statuses } = setting;
  const base = subtotals[0] ?? total;
  if (!base && !(price && (product || isLine)) && currencies.length === 0) return undefined;

  return (edit) => {
    const { row, random, ancestry } = edit;
    const amountIn = (column: TableColumn): number => (numberIn(edit.read(column)) ?? 0) / unitsOf(column);
    const put = (column: TableColumn, value: number): unknown =>
      row[column.name] !== undefined && edit.set(column, storedNumber(column, row[column.name], value));
    if (currencies.length > 0) {
      const currency = currencyOf(table, currencies, setting, edit);
      for (const each of currencies) {
        const member = edit
          .membersOf(each)
          ?.find((one) => String(one).toUpperCase() === currency.toUpperCase());
        const isDefault = row[each.name] === undefined && edit.read(each) === currency;
        if (!isDefault) edit.set(each, member ?? edit.membersOf(each)?.[0] ?? currency);
      }
    }
    const listed = product && numberIn(ancestry.parentOf(product[0], row)?.[product[1].name]);
    if (price && listed !== undefined) put(price, (listed / unitsOf(product![1])) * unitsOf(price));
    if (quantity && price && (isLine || base)) put(quantity, 1 + Math.floor(5 * random.fraction() ** 2));
    if (!base) {
      for (const each of isLine ? takenOff : []) put(each, 0);
      return;
    }
    const given = [total, ...subtotals].find(
      (each) => each && !edit.isFree(each) && !isAbsent(row[each.name]),
    );
    const isProduct = price && (quantity || isLine);
    const sum = given
      ? amountIn(given)
      : isProduct
        ? amountIn(price) * (quantity ? amountIn(quantity) : 1)
        : amountIn(base);
    const amounts = plainAmounts(money, sum, isPaid(statuses, row));
    if (total && base !== total && !isLine && !given) {
      for (const each of added) amounts.set(each, Math.round(sum * 10) * (unitsOf(each) / 100));
      for (const [each, value] of amounts)
        if (added.includes(each) || takenOff.includes(each)) put(each, value);
      const extra = (all: readonly TableColumn[]): number => all.reduce((so, each) => so + amountIn(each), 0);
      const whole = sum + extra(added) - extra(takenOff);
      for (const each of [total, ...otherTotals, isPaid(statuses, row) ? money.paid : money.due])
        if (each) amounts.set(each, whole * unitsOf(each));
    }
    for (const [each, value] of amounts) put(each, value);
  };
}

function currencyOf(
  table: TableModel,
  own: readonly TableColumn[],
  setting: MoneySetting,
  edit: RowEdit,
): string {
  const { tenant, tenantCurrency, parentCurrencies, usualCurrency } = setting;
  const { row, ancestry } = edit;
  const known = [
    ...own.map((each) => (edit.isFree(each) ? undefined : edit.read(each))),
    ...parentCurrencies.map(([link, { name }]) => ancestry.parentOf(link, row)?.[name]),
    tenantCurrency && table !== tenant && ancestry.ancestorOf(table, row, tenant!)?.[tenantCurrency.name],
  ].find((each): each is string => typeof each === 'string' && /^[a-z]{3}$/i.test(each));
  const entry = tenant && ancestry.scopeOf(table, row, tenant);
  const place = entry === undefined ? 0 : (keyOfText(textOf(entry)) >>> 0) % COMMON_CURRENCIES.length;
  return known ?? usualCurrency ?? COMMON_CURRENCIES[place]!;
}
