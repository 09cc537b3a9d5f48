import { isAbsent } from '../../errors/guards';
import { show } from '../../errors/show';
import { singleEntry } from '../../generate/unique/ledger';
import { findIssues } from '../../validate/find-issues';
import { ConstraintError } from '../constraint-error';
import type { Row, TableSchema } from '../schema/table-schema';
import type { Store } from '../storage/store';

const NO_GROUPS: readonly string[] = [];

/** Checks what a row must meet by itself. */
export function checkRow({ name: table, key, typedColumns }: TableSchema, row: Row): void {
  for (const column of key?.properties ?? NO_GROUPS) {
    const value = row[column];
    if (singleEntry(value) !== undefined) continue;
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
  const [issue] = findIssues(row, NO_GROUPS);
  if (issue) {
    const { path: column, constraint: rule, value, message } = issue;
    const reason = `${show(value)} breaks the rule ${rule}: ${message}`;
    throw new ConstraintError({
      code: 'CHECK_VIOLATION',
      table,
      column,
      rule,
      value,
      reason,
      fix: 'Correct the value',
    });
  }
  for (const { name: column, wanted, accepts } of typedColumns) {
    const value = row[column];
    if (isAbsent(value) || accepts(value)) continue;
    const reason = `${show(value)} is not of its type, ${wanted}`;
    throw new ConstraintError({
      code: 'CHECK_VIOLATION',
      table,
      column,
      rule: 'type',
      value,
      reason,
      fix: 'Correct the value',
    });
  }
}

/** Checks a row against those that are stored. */
export function checkUnused({ schema, uniques }: Store, row: Row, isNew: boolean): void {
  for (const index of uniques) {
    if (!index.slots.has(index.entry(row))) continue;
    const { kind, properties } = index.group;
    const value = properties.length === 1 ? row[properties[0]!] : properties.map((name) => row[name]);
    const generated = `; entities from separate static calls all get the same values, while ${schema.name}.create() makes rows that fit`;
    throw new ConstraintError({
      code: kind === 'key' ? 'KEY_VIOLATION' : 'UNIQUE_VIOLATION',
      table: schema.name,
      column: properties.join(', '),
      rule: kind,
      value,
      reason: `another row has ${show(value)} already, and it must be ${kind === 'key' ? 'a unique key' : 'unique'}`,
      fix: `Use another value${isNew ? generated : ''}`,
    });
  }
}
