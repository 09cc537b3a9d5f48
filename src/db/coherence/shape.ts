import type { Stream } from '../../core/random/stream';
import { matchConvention } from '../../core/values/realistic/match-convention';
import type { TableColumn } from '../schema/column';
import { phraseOf } from './names';
import type { RowAdjuster, TableFacts } from './row-edit';

/** The share of rows in which an optional column or parent is empty, and so of a tree's rows that are roots. */
export const EMPTY_SHARE = 0.3;

/** The share of rows in which a flag has its default. */
const DEFAULT_SHARE = 0.8;

/** Columns that an application fills in every row, though its schema would let them be null. */
const EXPECTED =
  /\b(name|firstname|lastname|username|title|subject|email|slug|body|content|text|status|state|type|kind|role|currency|amount|price|total|cents|quantity|count|position|number|code|key|id|uuid|token|password|digest|url|path|value)$/;

/** A position in a list. The first are the likeliest, so that some parents get many children and most get few. */
export function skewed(random: Stream, length: number): number {
  const fraction = random.word() / 2 ** 32;
  return Math.floor(length * fraction * fraction);
}

/** The same with less of a slope, since even the smallest tenant should be of use. */
export function mildlySkewed(random: Stream, length: number): number {
  return random.chance(0.5) ? random.below(length) : skewed(random, length);
}

/** Leaves optional columns empty in some rows. Times and flags are left to their own inferences. */
export function optionalColumns(facts: TableFacts): RowAdjuster | undefined {
  const { columns, table } = facts;
  const hasCity = columns.some(({ name }) => phraseOf(name).endsWith('city'));
  const isOptional = ({ name, nullable, hasDefault, values }: TableColumn): boolean =>
    nullable &&
    !hasDefault &&
    !['date', 'boolean', 'list'].includes(values.kind) &&
    (!EXPECTED.test(phraseOf(name)) ||
      (hasCity &&
        /(state|(postal|zip) code)$/.test(phraseOf(name)) &&
        !table.choicesOf(name) &&
        !values.type.values)) &&
    !/ (at|on)$/.test(phraseOf(name)) &&
    !table.uniques.some((each) => each.columns.includes(name));
  // The parts of an address are known or unknown together.
  const isAddress = ({ name }: TableColumn): boolean =>
    /\b(address|street|state|region|province|city|zip|zipcode|postcode|postal|country|latitude|longitude|lat|lng)\b/.test(
      phraseOf(name),
    );
  const optional = columns.filter(isOptional);
  const groups = [
    optional.filter(isAddress),
    ...optional.filter((each) => !isAddress(each)).map((each) => [each]),
  ];
  if (optional.length === 0) return undefined;
  return (edit) => {
    for (const group of groups)
      if (edit.random.chance(EMPTY_SHARE)) for (const each of group) edit.set(each, null);
  };
}

/** Gives settings their defaults: most flags, and the numbers and lists whose names say nothing of their values. */
export function usualDefaults({ columns, table }: TableFacts): RowAdjuster | undefined {
  const isConstrained = (name: string): boolean => table.uniques.some((each) => each.columns.includes(name));
  const isOpaque = ({ name, values, definition }: TableColumn): boolean =>
    values.kind === 'list'
      ? !definition.type.values
      : values.kind === 'number' &&
        !matchConvention({ name, className: table.name, kind: 'number', formats: [] });
  const settings = columns.flatMap((column) => {
    const usual = column.defaultAt(0);
    const isConstant =
      ['number', 'string', 'boolean'].includes(typeof usual) || column.values.kind === 'list';
    if (!column.hasDefault || !isConstant || isConstrained(column.name) || table.choicesOf(column.name))
      return [];
    const isFlag = column.values.kind === 'boolean' || column.values.type.usual?.max === 1;
    const share = isFlag ? DEFAULT_SHARE : Number(isOpaque(column));
    const stored =
      typeof usual === 'boolean' ? table.catalogue.forms.parameter(usual, column.definition.type) : usual;
    return share > 0 ? [{ column, share, value: column.values.kind === 'list' ? undefined : stored }] : [];
  });
  if (settings.length === 0) return undefined;
  return (edit) => {
    for (const { column, share, value } of settings) if (edit.random.chance(share)) edit.set(column, value);
  };
}
