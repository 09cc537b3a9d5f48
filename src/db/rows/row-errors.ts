import { EntityGeneratorError, UnsatisfiableError } from '../../core/errors/errors';
import { sketchOverride } from '../../core/errors/path';
import { listOf } from '../../core/errors/show';
import { columnsOf, type RowCheck } from '../../core/model/sql/expression';
import { describeSqlType } from '../../core/model/sql/sql-types';
import { cached } from '../../core/support/cache';
import { isObject } from '../../core/support/guards';
import type { TableColumn } from '../schema/column';
import type { ForeignKey, TableModel } from '../schema/table';
import type { UniqueConstraint } from '../schema/unique';
import type { Steps } from './steps';

const MAX_QUOTE_LENGTH = 400;

/** The words in which a call's errors speak to whoever made it. */
export interface CallTerms {
  readonly verb: 'seed' | 'insert' | 'reset';
  /** Shows how the caller would give a table these overrides. */
  howToGive(table: TableModel, overrides: string): string;
}

const failedTables = new WeakMap<object, TableModel[]>();

/** Notes that an error kept a table from getting its rows, and hands the error back. */
export function blamed<T>(error: T, table: TableModel): T {
  if (isObject(error)) cached(failedTables, error, () => []).push(table);
  return error;
}

/** Runs steps whose failure keeps a table from getting its rows. */
export function* blaming<T>(table: TableModel, steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    throw blamed(error, table);
  }
}

/** The table in which an error arose, and then those whose rows were waiting for it. */
export function tablesBehind(error: unknown): readonly TableModel[] {
  return failedTables.get(error as object) ?? [];
}

/** The errors about one table's rows. */
export class RowErrors {
  constructor(
    protected readonly table: TableModel,
    private readonly terms: CallTerms,
  ) {}

  unmetChecks(checks: readonly RowCheck[]): Error {
    const columns = checks.flatMap(({ expression }) => columnsOf(expression));
    const fix = `Give values that do, as in ${this.giving(columns)}, or correct the constraint`;
    return this.failed(`no values were found that meet ${listOf(checks.map(quotedCheck))}`, fix);
  }

  unfitColumn({ name, label, definition, property }: TableColumn): Error {
    const column = `${describeSqlType(definition.type)}${definition.nullable ? '' : ' NOT NULL'}`;
    const fix = property?.path
      ? `Give one, as in ${this.giving([name])}`
      : 'Give the column a default, or a property in the entity';
    return this.failed(
      `no value was found that ${property?.path ? 'is valid and ' : ''}fits its column, which is ${column}`,
      fix,
      label,
    );
  }

  runOut({ columns, where }: UniqueConstraint, isGiven: boolean, isAtColumn?: boolean): Error {
    const names = listOf(columns.map((name) => this.table.column(name).label));
    const must = `${names} must be unique${where ? ` where ${where.sql}` : ''}`;
    return isGiven
      ? this.unsatisfiable(
          `${must}, and another row has what was given`,
          'Give each row a value of its own, or leave it to be generated',
        )
      : this.unsatisfiable(
          `${must}, and no row was found whose unique values are not stored already`,
          `${this.terms.verb === 'seed' ? 'Seed fewer' : 'Remove some rows'}, or let its unique columns vary`,
          isAtColumn && columns.length === 1 ? names : undefined,
        );
  }

  noParent(foreignKeys: readonly ForeignKey[], checks: readonly RowCheck[]): Error {
    const parents = listOf([...new Set(foreignKeys.map(({ target }) => target.name))]);
    const aim =
      checks.length > 0 ? `meet ${listOf(checks.map(quotedCheck))}` : 'agree with its other columns';
    const give = `give the keys, as in ${this.giving(foreignKeys.flatMap(({ columns }) => columns))}`;
    const fix = `${this.terms.verb === 'seed' ? 'Seed more' : 'Store suitable'} ${parents}, or ${give}`;
    return this.unsatisfiable(`no rows of ${parents} were found that ${aim}`, fix, foreignKeys[0]!.name);
  }

  leftOutParent({ name, target }: ForeignKey): Error {
    const reason = `it needs rows of ${target.name}, which is left out and has too few`;
    return this.unsatisfiable(reason, `Fill ${target.name} first, or leave this table out too`, name);
  }

  endlessCycle({ name, target }: ForeignKey): Error {
    const reason = `it needs a row of ${target.name}, which cannot be stored before this one`;
    return this.unsatisfiable(reason, 'Make a foreign key in the cycle nullable or deferrable', name);
  }

  failed(reason: string, fix: string, property?: string, cause?: unknown): Error {
    const [message, path] = this.worded(reason, fix, property);
    return blamed(new EntityGeneratorError('SEED_FAILED', message, { path, cause }), this.table);
  }

  private unsatisfiable(reason: string, fix: string, property?: string): Error {
    const [message, path] = this.worded(reason, fix, property);
    return blamed(new UnsatisfiableError(message, { path }), this.table);
  }

  private worded(reason: string, fix: string, property: string | undefined): [message: string, path: string] {
    const path = property === undefined ? this.table.name : `${this.table.name}.${property}`;
    return [`Cannot ${this.terms.verb} ${path}: ${reason}. Nothing was written.\n${fix}.`, path];
  }

  protected giving(columns: readonly string[]): string {
    const paths = columns.map((name) => this.table.column(name).property?.readPath ?? [name]);
    const parts = [...new Set(paths.map((path) => sketchOverride(path).slice(2, -2)))];
    return this.terms.howToGive(this.table, `{ ${parts.join(', ')} }`);
  }
}

export function quotedCheck({ name, sql }: RowCheck): string {
  const text = sql.length > MAX_QUOTE_LENGTH ? `${sql.slice(0, MAX_QUOTE_LENGTH)}…` : sql;
  return `the CHECK ${name === undefined ? '' : `${name} `}${/^\(.*\)$/s.test(text) ? text : `(${text})`}`;
}
