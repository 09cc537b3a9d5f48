import { columnsOf } from '../../core/model/sql/expression';
import { isObject } from '../../core/support/guards';
import type { Dialect, FailureCause, Query, QueryFailure } from '../dialects/dialect';
import { quotedCheck, RowErrors } from '../rows/row-errors';
import type { TableModel } from '../schema/table';
import type { Session } from './session';

/** What to do about each cause. */
export const ADVICE: Readonly<Record<FailureCause, string>> = {
  unique:
    'Give those columns values that no other row has, and check what listeners and triggers write to them',
  'foreign key':
    'Check that each parent or key that you gave is still stored, and that this transaction can see it',
  permission:
    "Grant this role SELECT, INSERT and UPDATE on the table and USAGE on its sequences, or connect as the table's owner",
  'row security': "Connect as the table's owner, or give values that its row-level security allows",
  trigger: "Give values that the table's trigger accepts",
  'read only': 'Connect to a database that can be written, and not in a read-only transaction',
  lock: 'End the other transaction that uses the table, or allow a longer wait, and try again',
  'too large': "Raise the server's max_allowed_packet, or give smaller values",
  connection: 'Check that the server is running, and try again',
};

/** Whether a cause lies with the connection or the transaction, so that leaving out a table is no fix. */
export function isAboutConnection(
  cause: FailureCause | undefined,
): cause is 'lock' | 'read only' | 'connection' {
  return cause === 'lock' || cause === 'read only' || cause === 'connection';
}

/** Why the database refused the statement that one of our errors reports. */
export function causeBehind(error: unknown, dialect: Dialect): FailureCause | undefined {
  const { cause } = Object(error) as Error;
  return isObject(cause) ? dialect.causeOf(cause) : undefined;
}

/** Runs statements about a table, and reports a failure as that table's. */
export function queryAbout(table: TableModel, session: Session): Query {
  return async (sql, parameters = []) => {
    try {
      return await session.query(sql, parameters);
    } catch (cause) {
      throw new DatabaseErrors(table, session).refused(cause);
    }
  };
}

/** The errors that report what a database answered about one table's rows. */
export class DatabaseErrors extends RowErrors {
  constructor(
    table: TableModel,
    private readonly session: Session,
  ) {
    super(table, session);
  }

  refused(cause: unknown): Error {
    const answer = String((Object(cause) as Partial<Error>).message ?? cause)
      .replace(/\s+/g, ' ')
      .replace(/\.$/, '');
    return this.failed(`the database answered: ${answer}`, this.adviceOn(answer, cause), undefined, cause);
  }

  private adviceOn(answer: string, cause: unknown): string {
    const known = this.session.dialect.causeOf(Object(cause) as QueryFailure);
    const example = this.session.howToGive(this.table, '{ column: value }');
    if (known === 'trigger' || known === 'row security') return `${ADVICE[known]}, as in ${example}`;
    if (known) return ADVICE[known];
    const names = answer.split(/[\s"`'.:]+/);
    const check = this.table.checks.find(
      ({ name, sql }) => (name && names.includes(name)) || answer.includes(sql),
    );
    if (check)
      return `Give values that meet ${quotedCheck(check)}, as in ${this.giving(columnsOf(check.expression))}`;
    if (/foreign key/i.test(answer)) return ADVICE['foreign key'];
    return (
      this.whatIsMissing(names) ??
      (this.table.mapping.isPlain
        ? `Give values that the table and its triggers accept, as in ${example}`
        : `Check any values that you gave, the table's triggers, and that its schema matches the entities`)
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
