import { EntityGeneratorError, UnsatisfiableError } from '../../../core/errors/errors';
import { listOf } from '../../../core/errors/show';
import { sketchOverride } from '../../../core/errors/path';
import { columnsOf, type RowCheck } from '../../../core/model/sql/expression';
import { describeSqlType } from '../../../core/model/sql/sql-types';
import type { QueryFailure } from '../../dialects/dialect';
import type { Session } from './session';
import type { SqlColumn } from './sql-column';
import type { SqlForeignKey, SqlTable } from './sql-table';
import type { SqlUnique } from './sql-unique';

const MAX_QUOTE_LENGTH = 400;

/** The errors about one table's rows. */
export class RowErrors {
  constructor(
    private readonly table: SqlTable,
    private readonly session: Session,
  ) {}

  unmetChecks(checks: readonly RowCheck[]): Error {
    const columns = checks.flatMap(({ expression }) => columnsOf(expression));
    const fix = `Give values that do, as in ${this.giving(columns)}, or correct the constraint`;
    return this.failed(`no values were found that meet ${listOf(checks.map(quoted))}`, fix);
  }

  unfitColumn({ name, label, definition, property }: SqlColumn): Error {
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

  runOut({ columns, where }: SqlUnique, isGiven: boolean): Error {
    const names = listOf(columns.map((name) => this.table.column(name).label));
    const must = `${names} must be unique${where ? ` where ${where.sql}` : ''}`;
    return isGiven
      ? this.unsatisfiable(
          `${must}, and another row has what was given`,
          'Give each row a value of its own, or leave it to be generated',
        )
      : this.unsatisfiable(
          `${must}, and no row was found whose unique values are not stored already`,
          `${this.session.verb === 'seed' ? 'Seed fewer' : 'Remove some rows'}, or let its unique columns vary`,
        );
  }

  noParent(foreignKeys: readonly SqlForeignKey[], checks: readonly RowCheck[]): Error {
    const parents = listOf([...new Set(foreignKeys.map(({ target }) => target.name))]);
    const aim = checks.length > 0 ? `meet ${listOf(checks.map(quoted))}` : 'agree with its other columns';
    const give = `give the keys, as in ${this.giving(foreignKeys.flatMap(({ columns }) => columns))}`;
    const fix = `${this.session.verb === 'seed' ? 'Seed more' : 'Store suitable'} ${parents}, or ${give}`;
    return this.unsatisfiable(`no rows of ${parents} were found that ${aim}`, fix, foreignKeys[0]!.name);
  }

  endlessCycle({ name, target }: SqlForeignKey): Error {
    const reason = `it needs a row of ${target.name}, which cannot be stored before this one`;
    return this.unsatisfiable(reason, 'Make a foreign key in the cycle nullable or deferrable', name);
  }

  refused(cause: unknown): Error {
    const answer = String((Object(cause) as Partial<Error>).message ?? cause).replace(/\s+/g, ' ');
    return this.failed(`the database answered: ${answer}`, this.adviceOn(answer, cause), undefined, cause);
  }

  failed(reason: string, fix: string, property?: string, cause?: unknown): Error {
    const [message, path] = this.worded(reason, fix, property);
    return new EntityGeneratorError('SEED_FAILED', message, { path, cause });
  }

  private adviceOn(answer: string, cause: unknown): string {
    if (this.session.dialect.isUniqueViolation(Object(cause) as QueryFailure))
      return 'Give those columns values that no other row has, and check what listeners and triggers write to them';
    const names = answer.split(/[\s"`'.:]+/);
    const check = this.table.checks.find(
      ({ name, sql }) => (name && names.includes(name)) || answer.includes(sql),
    );
    if (check)
      return `Give values that meet ${quoted(check)}, as in ${this.giving(columnsOf(check.expression))}`;
    if (/foreign key/i.test(answer))
      return 'Check that each parent or key that you gave is still stored, and that this transaction can see it';
    return (
      this.whatIsMissing(names) ??
      `Check any values that you gave, the table's triggers, and that its schema matches the entities`
    );
  }

  /** Advice for an entity that is ahead of its table. `names` are the words of the database's answer. */
  private whatIsMissing(names: readonly string[]): string | undefined {
    const { catalogue, mapping, definition } = this.table;
    const live = catalogue.definitionOf(mapping.declared);
    if (live === undefined) {
      const isMissing =
        names.includes(definition.tableName) && names.some((each) => /^(exist|such)$/.test(each));
      return isMissing
        ? `Create the table ${definition.name} for ${mapping.name}, by running the migrations or with synchronize`
        : undefined;
    }
    const isLive = (name: string): boolean =>
      live.columns.some((each) => each.name.toLowerCase() === name.toLowerCase());
    const missing = definition.columns.find(({ name }) => names.includes(name) && !isLive(name));
    return (
      missing &&
      `Run the migration that adds ${missing.name} to the table ${definition.name}, or remove that column from ${mapping.name}`
    );
  }

  private unsatisfiable(reason: string, fix: string, property?: string): Error {
    const [message, path] = this.worded(reason, fix, property);
    return new UnsatisfiableError(message, { path });
  }

  private worded(reason: string, fix: string, property: string | undefined): [message: string, path: string] {
    const path = property === undefined ? this.table.name : `${this.table.name}.${property}`;
    return [`Cannot ${this.session.verb} ${path}: ${reason}. Nothing was written.\n${fix}.`, path];
  }

  private giving(columns: readonly string[]): string {
    const paths = columns.map((name) => this.table.column(name).property?.readPath ?? [name]);
    const parts = [...new Set(paths.map((path) => sketchOverride(path).slice(2, -2)))];
    return this.session.howToGive(this.table, `{ ${parts.join(', ')} }`);
  }
}

function quoted({ name, sql }: RowCheck): string {
  const text = sql.length > MAX_QUOTE_LENGTH ? `${sql.slice(0, MAX_QUOTE_LENGTH)}…` : sql;
  return `the CHECK ${name === undefined ? '' : `${name} `}${/^\(.*\)$/s.test(text) ? text : `(${text})`}`;
}

export function demandWritable(table: SqlTable, session: Session): void {
  if (table.mapping.refusal) throw table.mapping.refusal();
  if (table.definition.lacksRollback)
    throw new RowErrors(table, session).failed(
      'its storage engine cannot undo a failed run',
      'Convert it to InnoDB, or leave it out',
    );
}
