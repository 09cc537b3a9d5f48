import { columnsOf } from '../../core/model/sql/expression';
import type { QueryFailure } from '../dialects/dialect';
import { quotedCheck, RowErrors } from '../rows/row-errors';
import type { TableModel } from '../schema/table';
import type { Session } from './session';

/** The errors that report what a database answered about one table's rows. */
export class DatabaseErrors extends RowErrors {
  constructor(
    table: TableModel,
    private readonly session: Session,
  ) {
    super(table, session);
  }

  refused(cause: unknown): Error {
    const answer = String((Object(cause) as Partial<Error>).message ?? cause).replace(/\s+/g, ' ');
    return this.failed(`the database answered: ${answer}`, this.adviceOn(answer, cause), undefined, cause);
  }

  private adviceOn(answer: string, cause: unknown): string {
    if (this.session.dialect.isUniqueViolation(Object(cause) as QueryFailure))
      return 'Give those columns values that no other row has, and check what listeners and triggers write to them';
    const names = answer.split(/[\s"`'.:]+/);
    const check = this.table.checks.find(
      ({ name, sql }) => (name && names.includes(name)) || answer.includes(sql),
    );
    if (check)
      return `Give values that meet ${quotedCheck(check)}, as in ${this.giving(columnsOf(check.expression))}`;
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
}

export function demandWritable(table: TableModel, session: Session): void {
  if (table.mapping.refusal) throw table.mapping.refusal();
  if (table.definition.lacksRollback)
    throw new RowErrors(table, session).failed(
      'its storage engine cannot undo a failed run',
      'Convert it to InnoDB, or leave it out',
    );
}
