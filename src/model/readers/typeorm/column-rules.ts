import type { Class } from '../../../support/class';
import { textLength } from '../../../support/text-length';
import { isAbsent, isValidDate } from '../../../support/guards';
import { countOf, show } from '../../../errors/show';
import type { Constraint } from '../../rules';
import { enumValues } from '../../classes/runtime-type';
import { familyOf } from './column-types';
import { type ColumnArgs, memberArgs } from './storage';

type Test = (value: unknown) => boolean;

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const NUMERIC = /^-?\d+(?:\.\d+)?$/;

function rule(
  property: string,
  name: string,
  args: readonly unknown[],
  label: string,
  demand: string,
  test: Test,
  each: boolean = false,
): Constraint {
  const message = (): string => `${property} ${demand}`;
  return {
    name,
    args,
    each,
    own: true,
    ofColumn: true,
    validatorClass: undefined,
    applies: undefined,
    label: () => label,
    message,
    test,
  };
}

/** What the database demands of a mapped property. */
export function columnRules(type: Class<object>, name: string): Constraint[] {
  const column = memberArgs('columns', type, name);
  const notNull = (test: Test): Constraint =>
    rule(name, 'notNull', [], 'its NOT NULL column', 'must not be null', test);
  if (column === undefined) {
    const relation = memberArgs('relations', type, name);
    const isRequired =
      relation?.options.nullable === false && relation.relationType.endsWith('to-one') && !relation.isLazy;
    return isRequired || memberArgs('embeddeds', type, name) ? [notNull((value) => !isAbsent(value))] : [];
  }
  if (isComputed(column)) return [];
  const isNullable = column.options.nullable === true || column.mode === 'deleteDate';
  // A transformer stands between the property and the column, so the column's type says nothing of the value.
  return [
    ...(isNullable ? [] : [notNull((value) => !isAbsent(value))]),
    ...(column.options.transformer ? [] : typeRules(name, column)),
  ];
}

export function isComputed({ mode, options }: ColumnArgs): boolean {
  return (
    mode === 'virtual-property' ||
    options.asExpression !== undefined ||
    options.insert === false ||
    mode.startsWith('tree')
  );
}

function typeRules(property: string, { options }: ColumnArgs): Constraint[] {
  const family = familyOf(options);
  const size =
    options.length ?? [options.precision, options.scale].filter((each) => !isAbsent(each)).join(', ');
  const label =
    typeof options.type === 'string'
      ? `its ${options.type}${size ? `(${size})` : ''} column`
      : `its column${size ? ` of size ${size}` : ''}`;
  const each = options.array === true || family.family === 'list' || options.type === 'set';
  const one = (name: string, args: readonly unknown[], demand: string, test: Test): Constraint =>
    rule(property, name, args, label, demand, (value) => isAbsent(value) || test(value), each);
  const text =
    (test: (value: string) => boolean): Test =>
    (value) =>
      typeof value === 'string' && test(value);

  if (options.enum) {
    const values = enumValues(options.enum);
    return [
      one('columnEnum', [options.enum], `must be one of ${show(values)}`, (value) => values.includes(value)),
    ];
  }
  switch (family.family) {
    case 'number': {
      const { min, max, places } = family;
      const fits: Test = (value) => {
        const isNumeric =
          ['number', 'bigint', 'boolean'].includes(typeof value) ||
          (typeof value === 'string' && NUMERIC.test(value));
        // A database rounds a decimal to its scale, but refuses a fraction in a whole-number column.
        return (
          isNumeric &&
          Number(value) >= min &&
          Number(value) <= max &&
          (places !== 0 || Number.isInteger(Number(value)))
        );
      };
      return [
        one(
          'columnNumber',
          [min, max, places],
          `must be a ${places === 0 ? 'whole ' : ''}number from ${min} to ${max}`,
          fits,
        ),
      ];
    }
    case 'text': {
      const length = Number(options.length ?? family.length);
      const { pattern } = family;
      // Other forms of these types are valid too, so the pattern guides generation and refuses nothing.
      if (pattern) return [one('columnForm', [pattern], 'must suit its type', () => true)];
      if (!(length > 0)) return [];
      return [
        one(
          'columnLength',
          [0, length],
          `must have at most ${countOf(length, 'character')}`,
          (value) => typeof value !== 'string' || textLength(value) <= length,
        ),
      ];
    }
    case 'uuid':
      return [
        one(
          'columnUuid',
          [],
          'must be a UUID',
          text((value) => UUID.test(value)),
        ),
      ];
    case 'day':
      return [
        one('columnDate', [true], 'must be a date', (value) => isValidDate(value) || text(isDateText)(value)),
      ];
    case 'scalar':
      return family.kind === 'date'
        ? [
            one(
              'columnDate',
              [false],
              'must be a date',
              (value) => isValidDate(value) || text(isDateText)(value),
            ),
          ]
        : [];
    case 'list':
      return [
        one('columnItem', [], 'may not have a comma in an item', (value) => !String(value).includes(',')),
      ];
    default:
      return [];
  }
}

function isDateText(text: string): boolean {
  return /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text));
}
