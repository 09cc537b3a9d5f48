import { countOf, show } from '../../errors/show';
import { type Constraint, makeConstraint } from '../../model/constraints/constraint';
import { between, type Meaning, ofKind } from '../../model/constraints/meaning';
import type { Class } from '../../support/class';
import { enumValues } from '../../support/enum-values';
import { isAbsent, isValidDate } from '../../support/guards';
import { textLength } from '../../support/text-length';
import { familyOf, holdsList } from './column-types';
import { type ColumnArgs, type ColumnArgsOptions, memberArgs, SOURCE } from './storage';

/** A constraint, less what is the same for all those of a column. */
interface ColumnCheck extends Pick<Constraint, 'name' | 'args' | 'means'> {
  readonly exact?: boolean;
  /** Completes "<property> ...". */
  readonly demand: string;
  readonly test: (value: unknown) => boolean;
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const NUMERIC = /^-?\d+(?:\.\d+)?$/;
const DAY = 86_400_000;

const NOT_NULL: ColumnCheck = {
  name: 'notNull',
  args: [],
  means: [{ kind: 'present' }],
  exact: true,
  demand: 'must not be null',
  test: (value) => !isAbsent(value),
};

/** What the database demands of a mapped property. */
export function columnConstraints(type: Class<object>, name: string): Constraint[] {
  const constraint = ({ demand, ...check }: ColumnCheck, label: string, each: boolean = false): Constraint =>
    makeConstraint({
      ...check,
      each,
      source: SOURCE,
      enforcedBy: 'database',
      label: () => label,
      message: () => `${name} ${demand}`,
    });
  const notNull = constraint(NOT_NULL, 'its NOT NULL column');
  const column = memberArgs('columns', type, name);
  if (column === undefined) {
    const relation = memberArgs('relations', type, name);
    const isRequired =
      relation?.options.nullable === false && relation.relationType.endsWith('to-one') && !relation.isLazy;
    return isRequired || memberArgs('embeddeds', type, name) ? [notNull] : [];
  }
  if (isComputed(column)) return [];
  const { options, mode } = column;
  // A transformer stands between the property and the column, so the column's type says nothing of the value.
  const check = options.transformer ? undefined : typeCheck(options);
  const test = (value: unknown): boolean => isAbsent(value) || check!.test(value);
  return [
    ...(options.nullable === true || mode === 'deleteDate' ? [] : [notNull]),
    ...(check ? [constraint({ ...check, test }, labelOf(options), holdsList(options))] : []),
  ];
}

function labelOf({ type, length, precision, scale }: ColumnArgsOptions): string {
  const size = length ?? [precision, scale].filter((each) => !isAbsent(each)).join(', ');
  return typeof type === 'string'
    ? `its ${type}${size ? `(${size})` : ''} column`
    : `its column${size ? ` of size ${size}` : ''}`;
}

function typeCheck(options: ColumnArgsOptions): ColumnCheck | undefined {
  const family = familyOf(options);
  if (options.enum) return enumCheck(options.enum);
  switch (family.family) {
    case 'number':
      return numberCheck(family.min, family.max, family.places);
    case 'text':
      return family.pattern
        ? formCheck(family.pattern)
        : lengthCheck(Number(options.length ?? family.length));
    case 'uuid': {
      const means: Meaning[] = [ofKind('string'), { kind: 'format', format: 'uuid' }];
      const test = (value: unknown): boolean => typeof value === 'string' && UUID.test(value);
      return { name: 'columnUuid', args: [], means, demand: 'must be a UUID', test };
    }
    case 'day':
      return dateCheck(true, { kind: 'format', format: 'date' }, { kind: 'dateUnit', milliseconds: DAY });
    case 'scalar':
      return family.kind === 'date' ? dateCheck(false, { kind: 'format', format: 'iso8601' }) : undefined;
    case 'list': {
      const demand = 'may not have a comma in an item';
      return {
        name: 'columnItem',
        args: [],
        means: [{ kind: 'filter' }],
        demand,
        test: (value) => !String(value).includes(','),
      };
    }
    default:
      return undefined;
  }
}

function enumCheck(names: object): ColumnCheck {
  const values = enumValues(names);
  const [demand, test] = [
    `must be one of ${show(values)}`,
    (value: unknown): boolean => values.includes(value),
  ];
  return { name: 'columnEnum', args: [names], means: [{ kind: 'oneOf', values, names }], demand, test };
}

function numberCheck(min: number, max: number, places: number | undefined): ColumnCheck {
  return {
    name: 'columnNumber',
    args: [min, max, places],
    means: [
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
function formCheck(regex: RegExp): ColumnCheck {
  const means: Meaning[] = [ofKind('string'), { kind: 'pattern', regex }];
  return { name: 'columnForm', args: [regex], means, demand: 'must suit its type', test: () => true };
}

function lengthCheck(max: number): ColumnCheck | undefined {
  if (!(max > 0)) return undefined;
  const demand = `must have at most ${countOf(max, 'character')}`;
  const test = (value: unknown): boolean => typeof value !== 'string' || textLength(value) <= max;
  return {
    name: 'columnLength',
    args: [0, max],
    means: [{ kind: 'length', max }],
    exact: true,
    demand,
    test,
  };
}

function dateCheck(isDay: boolean, ...means: Meaning[]): ColumnCheck {
  const test = (value: unknown): boolean =>
    typeof value === 'string'
      ? /^\d{4}-\d\d-\d\d/.test(value) && !Number.isNaN(Date.parse(value))
      : isValidDate(value);
  return {
    name: 'columnDate',
    args: [isDay],
    means: [ofKind('date', 'string'), ...means],
    demand: 'must be a date',
    test,
  };
}

export function isComputed({ mode, options }: ColumnArgs): boolean {
  return (
    mode === 'virtual-property' ||
    options.asExpression !== undefined ||
    options.insert === false ||
    mode.startsWith('tree')
  );
}
