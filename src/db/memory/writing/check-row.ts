import { show } from '../../../core/errors/show';
import { hasRequirement } from '../../../core/model/constraints/constraint';
import type { Row } from '../../../core/model/row';
import { sameness, singleEntry } from '../../../core/model/sameness';
import { brokenCheck } from '../../../core/model/sql/entity-checks';
import { columnsOf } from '../../../core/model/sql/expression';
import { joinColumnOf } from '../../../core/model/table-model';
import type { PropertyModel, TypeModel } from '../../../core/model/type-model';
import { groupColumns, groupValues } from '../../../core/model/unique-values';
import { isAbsent } from '../../../core/support/guards';
import { define, valueAt } from '../../../core/support/properties';
import { findBroken, type Finding } from '../../../core/validate/find-issues';
import { pathOfPlace } from '../../../core/validate/places';
import { ConstraintError } from '../constraint-error';
import type { RowClass } from '../schema/row-class';
import { describeDeclared, isOfKind } from '../schema/typed-columns';
import type { TableData } from '../storage/table-data';
import { walkDeclared } from './walk-declared';

const NO_GROUPS: readonly string[] = [];
const WITH_STORED = { stored: true };

/** Checks what a row must meet by itself. */
export function checkRow({ schema, keyIndex }: TableData, row: Row): void {
  const { name: table, key, model } = schema;
  if (key && keyIndex!.entry(row) === undefined) {
    const values = groupValues(key, row);
    const index = values.findIndex((each) => singleEntry(each) === undefined);
    const [column, value] = [groupColumns(key)[index]!, values[index]];
    const reason = `it is ${show(value)}, and a key needs a plain value`;
    throw new ConstraintError({
      code: 'KEY_VIOLATION',
      table,
      column,
      rule: 'key',
      value,
      reason,
      fix: `Give it one, or use ${table}.create()`,
    });
  }
  if (schema.sharedJoins.size > 0) checkSharedJoins(schema, row);
  checkConstraints(table, row, model, '');
  const broken = schema.isStrict ? brokenCheck(model, row) : undefined;
  if (broken) {
    const columns = columnsOf(broken.expression);
    const values = columns.map((name) => valueAt(row, name.split('.')));
    throw failedCheck(
      table,
      columns.join(', '),
      'check',
      values.length === 1 ? values[0] : values,
      `breaks CHECK (${broken.sql})`,
    );
  }
  for (const column of schema.typedColumns) {
    const value = row[column.name];
    // Most values are scalars of the one type that their column has.
    if (isAbsent(value) || (typeof value !== 'object' && isOfKind(column.types[0]!, value))) continue;
    for (const found of walkDeclared(value, column)) {
      const path = pathOfPlace(found.place);
      if (found.misses)
        throw failedCheck(
          table,
          path,
          'type',
          found.place.value,
          `is not of its type, ${describeDeclared(found.misses)}`,
        );
      checkConstraints(table, asInstance(found.place.value as Row, found.model), found.model, path);
    }
  }
}

/** A column holds one value, so the parents of the relations that share it must have the same. */
function checkSharedJoins({ name: table, sharedJoins }: RowClass, row: Row): void {
  for (const [column, references] of sharedJoins) {
    const held = references.flatMap(({ relation, joins }) => {
      const { key } = joins.find((join) => joinColumnOf(join)[0] === column)!;
      const value = valueAt(row[relation!], key.split('.'));
      return isAbsent(value) ? [] : [{ path: `${relation}.${key}`, value }];
    });
    const other = held.find(({ value }) => sameness(value) !== sameness(held[0]!.value));
    if (!other) continue;
    throw new ConstraintError({
      code: 'FOREIGN_KEY_VIOLATION',
      table,
      column,
      rule: 'references',
      value: other.value,
      reason: `${held[0]!.path} is ${show(held[0]!.value)} and ${other.path} is ${show(other.value)}, but they share this column`,
      fix: `Give parents that agree on it, or let ${table}.create() pick them`,
    });
  }
}

function checkConstraints(
  table: string,
  object: object,
  { properties, methods }: TypeModel,
  above: string,
): void {
  const findings = findBroken(object, NO_GROUPS, WITH_STORED);
  const issue =
    findings.length === 0
      ? undefined
      : findings.find(
          (each) =>
            !methods.has(each.issue.path) && !properties.some((property) => isExcused(property, each)),
        )?.issue;
  if (issue === undefined) return;
  const { path, constraint: rule, value, message } = issue;
  const column = above === '' || /^$|^\[/.test(path) ? above + path : `${above}.${path}`;
  throw failedCheck(table, column, rule, value, `breaks the constraint ${rule}: ${message}`);
}

/** What a plain object would be as an instance of its declared class: its values over the class's defaults. */
function asInstance(values: Row, model: TypeModel): object {
  const instance = Object.create(model.class!.prototype) as object;
  for (const { name, access, initial } of model.properties)
    if (access === 'field') define(instance, name, initial);
  for (const [name, value] of Object.entries(values)) if (value !== undefined) define(instance, name, value);
  return instance;
}

function failedCheck(table: string, column: string, rule: string, value: unknown, fault: string): Error {
  const reason = `${show(value)} ${fault}`;
  return new ConstraintError({
    code: 'CHECK_VIOLATION',
    table,
    column,
    rule,
    value,
    reason,
    fix: 'Correct the value',
  });
}

/** A relation holds keys only, which its validators would refuse; and a value that SQL would supply is not known. */
function isExcused(
  { name, relation, column }: PropertyModel,
  { constraint, issue: { path, value } }: Finding,
): boolean {
  if (path !== name && !path.startsWith(`${name}[`)) return false;
  const isNotNull = constraint.enforcedBy === 'database' && hasRequirement(constraint, 'present');
  if (relation) return !isNotNull;
  return value === undefined && isNotNull && (column?.role === 'increment' || column?.default !== undefined);
}

/** Checks a row against those that are stored. */
export function checkUnused(store: TableData, row: Row, isAdded: boolean): void {
  const { schema, uniques } = store;
  for (const index of uniques) {
    if (!index.slots.has(index.entry(row))) continue;
    const { kind } = index.group;
    const values = groupValues(index.group, row);
    const value = values.length === 1 ? values[0] : values;
    const generated = `; entities from separate static calls all get the same values, while ${schema.name}.create() makes rows that fit`;
    throw new ConstraintError({
      code: kind === 'key' ? 'KEY_VIOLATION' : 'UNIQUE_VIOLATION',
      table: schema.name,
      column: groupColumns(index.group).join(', '),
      rule: kind,
      value,
      reason: `another row has ${show(value)} already, and it must be ${kind === 'key' ? 'a unique key' : 'unique'}`,
      fix:
        kind === 'key' && schema.autoKey && value === store.nextKey
          ? `Set ${schema.name}.nextId past the stored ids`
          : `Use another value${isAdded ? generated : ''}`,
    });
  }
}
