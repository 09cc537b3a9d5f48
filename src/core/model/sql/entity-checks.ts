import { valueAt } from '../../support/properties';
import { type Constraint, makeConstraint } from '../constraints/constraint';
import type { TypeModel } from '../type-model';
import type { RowState } from './evaluate-expression';
import type { Expression, RowCheck } from './expression';
import { sql } from './on-demand';

/** Reads an entity as a row whose columns are named by property paths. What is undefined is not loaded, and so not known. */
export function rowStateOf(entity: object): RowState {
  const read = (name: string): unknown => {
    const path = name.split('.');
    const value = valueAt(entity, path);
    return value !== undefined ? value : valueAt(entity, path.slice(0, 1)) === null ? null : sql().OPAQUE;
  };
  return { read, now: Date.now() };
}

/** A check that we cannot work out is taken to hold. */
export function brokenCheck({ checks }: TypeModel, entity: object): RowCheck | undefined {
  return checks().find(({ expression }) => sql().isFalse(expression, rowStateOf(entity)));
}

/** Whether a partial index surely has this row. */
export function covers(where: Expression, entity: object): boolean {
  return sql().truthOf(sql().evaluateExpression(where, rowStateOf(entity))) === true;
}

export function checkConstraint({ sql: text, expression }: RowCheck): Constraint {
  const label = (): string => `CHECK (${text})`;
  const test = (entity: unknown): boolean => !sql().isFalse(expression, rowStateOf(entity as object));
  return makeConstraint({
    name: 'check',
    source: 'its table',
    enforcedBy: 'database',
    label,
    message: label,
    test,
  });
}
