import { type Constraint, makeConstraint, type SimpleCheck } from '../../core/model/constraints/constraint';
import type { Class } from '../../core/support/class';
import { isAbsent } from '../../core/support/guards';
import { holdsList, mappedTypeOf } from './column-types';
import { mappedColumn, redeclaredColumn } from './columns';
import { SOURCE } from './global-storage';
import { type ColumnArgs, memberArgs } from './storage';

const NOT_NULL: SimpleCheck = {
  name: 'notNull',
  args: [],
  requires: [{ kind: 'present' }],
  exact: true,
  demand: 'must not be null',
  test: (value) => !isAbsent(value),
};

/** What the database demands of a mapped property. */
export function columnConstraints(type: Class<object>, name: string): Constraint[] {
  const constraint = (
    check: SimpleCheck,
    label: () => string,
    test: SimpleCheck['test'],
    each?: boolean,
  ): Constraint => {
    const { args, requires, exact } = check;
    const message = (): string => `${name} ${check.demand}`;
    return makeConstraint({
      name: check.name,
      args,
      requires,
      exact,
      test,
      each,
      source: SOURCE,
      enforcedBy: 'database',
      label,
      message,
    });
  };

  const notNull = constraint(NOT_NULL, () => 'its NOT NULL column', NOT_NULL.test);
  const column = mappedColumn(type, name);
  if (column === undefined) {
    const relation = memberArgs('relations', type, name);
    const isRequired =
      relation?.options.nullable === false && relation.relationType.endsWith('to-one') && !relation.isLazy;
    return isRequired || memberArgs('embeddeds', type, name) ? [notNull] : [];
  }
  if (isComputed(column)) return [];
  const { options, mode } = column;
  const ofType = (each: ColumnArgs | undefined): Constraint[] => {
    // A transformer stands between the property and the column, so the column's type says nothing of the value.
    const check = each && !each.options.transformer ? mappedTypeOf(each).check : undefined;
    const test = (value: unknown): boolean => isAbsent(value) || check!.test(value);
    return check ? [constraint(check, () => labelOf(each!.options), test, holdsList(each!.options))] : [];
  };
  return [
    ...(options.nullable === true || mode === 'deleteDate' ? [] : [notNull]),
    ...ofType(column),
    ...ofType(redeclaredColumn(type, name)),
  ];
}

function labelOf({ type, length, precision, scale }: ColumnArgs['options']): string {
  const size = length ?? [precision, scale].filter((each) => !isAbsent(each)).join(', ');
  return typeof type === 'string'
    ? `its ${type}${size ? `(${size})` : ''} column`
    : `its column${size ? ` of size ${size}` : ''}`;
}

export function isComputed({ mode, options }: ColumnArgs): boolean {
  return (
    mode === 'virtual-property' ||
    options.asExpression !== undefined ||
    options.insert === false ||
    mode.startsWith('tree')
  );
}
