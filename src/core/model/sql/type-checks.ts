import { countOf, show } from '../../errors/show';
import { enumValues } from '../../support/enum-values';
import { isValidDate } from '../../support/guards';
import { textLength } from '../../support/text-length';
import { DAY } from '../../support/time';
import type { SimpleCheck } from '../constraints/constraint';
import { between, ofKind, type Requirement } from '../constraints/requirement';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

const NUMERIC = /^-?\d+(?:\.\d+)?$/;

export function enumCheck(names: object): SimpleCheck {
  const values = enumValues(names);
  const [demand, test] = [
    `must be one of ${show(values)}`,
    (value: unknown): boolean => values.includes(value),
  ];
  return { name: 'columnEnum', args: [names], requires: [{ kind: 'oneOf', values, names }], demand, test };
}

export function numberCheck(min: number, max: number, places: number | undefined): SimpleCheck {
  return {
    name: 'columnNumber',
    args: [min, max, places],
    requires: [
      ofKind('number', 'string', 'bigint', 'boolean'),
      between(Math.max(min, -Number.MAX_SAFE_INTEGER), Math.min(max, Number.MAX_SAFE_INTEGER)),
      { kind: 'numericText' },
      { kind: 'decimalPlaces', max: places ?? Infinity },
    ],
    demand: `must be a ${places === 0 ? 'whole ' : ''}number from ${min} to ${max}`,
    test: (value) => {
      const isNumeric =
        typeof value === 'string'
          ? NUMERIC.test(value)
          : ['number', 'bigint', 'boolean'].includes(typeof value);
      const number = isNumeric ? Number(value) : NaN;
      // A database rounds a decimal to its scale, but refuses a fraction in a whole-number column.
      return number >= min && number <= max && (places !== 0 || Number.isInteger(number));
    },
  };
}

/** Other forms of these types are valid too, so the pattern guides generation and refuses nothing. */
export function formCheck(regex: RegExp): SimpleCheck {
  const requires: Requirement[] = [ofKind('string'), { kind: 'pattern', regex }];
  return { name: 'columnForm', args: [regex], requires, demand: 'must suit its type', test: () => true };
}

export function lengthCheck(max: number): SimpleCheck | undefined {
  if (!(max > 0)) return undefined;
  const demand = `must have at most ${countOf(max, 'character')}`;
  const test = (value: unknown): boolean => typeof value !== 'string' || textLength(value) <= max;
  return {
    name: 'columnLength',
    args: [0, max],
    requires: [{ kind: 'length', max }],
    exact: true,
    demand,
    test,
  };
}

export function lettersCheck(letters: RegExp): SimpleCheck {
  const test = (value: unknown): boolean => typeof value !== 'string' || letters.test(value);
  const demand = 'must be in its character set';
  return { name: 'columnLetters', args: [letters], requires: [{ kind: 'filter' }], demand, test };
}

export function dateCheck(isDay: boolean): SimpleCheck {
  const requires: Requirement[] = isDay
    ? [
        { kind: 'format', format: 'date' },
        { kind: 'dateUnit', milliseconds: DAY },
      ]
    : [{ kind: 'format', format: 'iso8601' }];
  const test = (value: unknown): boolean =>
    typeof value === 'string'
      ? /^\d{4}-\d\d-\d\d/.test(value) && !Number.isNaN(Date.parse(value))
      : isValidDate(value);
  return {
    name: 'columnDate',
    args: [isDay],
    requires: [ofKind('date', 'string'), ...requires],
    demand: 'must be a date',
    test,
  };
}

export const UUID_CHECK: SimpleCheck = {
  name: 'columnUuid',
  args: [],
  requires: [ofKind('string'), { kind: 'format', format: 'uuid' }],
  demand: 'must be a UUID',
  test: (value) => typeof value === 'string' && UUID.test(value),
};

export const LIST_ITEM_CHECK: SimpleCheck = {
  name: 'columnItem',
  args: [],
  requires: [{ kind: 'filter' }],
  demand: 'may not have a comma in an item',
  test: (value) => !String(value).includes(','),
};
