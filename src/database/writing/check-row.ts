import { show } from '../../errors/show';
import { hasMeaning } from '../../model/constraints/constraint';
import { singleEntry } from '../../model/sameness';
import type { Row } from '../../model/table';
import type { PropertyModel } from '../../model/type-model';
import { groupColumns, groupValues } from '../../model/unique-values';
import { isAbsent } from '../../support/guards';
import { findBroken, type Finding } from '../../validate/find-issues';
import { ConstraintError } from '../constraint-error';
import type { Store } from '../storage/store';

const NO_GROUPS: readonly string[] = [];
const WITH_STORED = { stored: true };

/** Checks what a row must meet by itself. */
export function checkRow({ schema, keyIndex }: Store, row: Row): void {
  const { name: table, key, typedColumns, mapped } = schema;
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
  const findings = findBroken(row, NO_GROUPS, WITH_STORED);
  const issue =
    findings.length === 0
      ? undefined
      : findings.find((each) => !mapped.some((property) => isExcused(property, each)))?.issue;
  if (issue) {
    const { path: column, constraint: rule, value, message } = issue;
    throw failedCheck(table, column, rule, value, `breaks the rule ${rule}: ${message}`);
  }
  for (const { name: column, wanted, accepts } of typedColumns) {
    const value = row[column];
    if (isAbsent(value) || accepts(value)) continue;
    throw failedCheck(table, column, 'type', value, `is not of its type, ${wanted}`);
  }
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
  const isNotNull = constraint.enforcedBy === 'database' && hasMeaning(constraint, 'present');
  if (relation) return !isNotNull;
  return value === undefined && isNotNull && (column?.role === 'increment' || column?.default !== undefined);
}

/** Checks a row against those that are stored. */
export function checkUnused({ schema, uniques }: Store, row: Row, isNew: boolean): void {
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
      fix: `Use another value${isNew ? generated : ''}`,
    });
  }
}
