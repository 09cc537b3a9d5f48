import { EntityGeneratorError, type ErrorCode, UnsatisfiableError } from '../core/errors/errors';
import { listOf } from '../core/errors/show';
import { type CallTerms, RowErrors, tablesBehind } from './rows/row-errors';
import type { TableModel } from './schema/table';

/** The codes of the errors that are about a table's rows, and not about the call or the caller's rules. */
const TABLE_CODES: readonly ErrorCode[] = ['SEED_FAILED', 'UNSATISFIABLE', 'UNSUPPORTED_TYPE'];
const NOTHING_WRITTEN = ' Nothing was written.';

export function isAboutRows(error: unknown): error is EntityGeneratorError {
  return error instanceof EntityGeneratorError && TABLE_CODES.includes(error.code);
}

/** The tables that one seeding could not fill, each with its error. */
export class TableFailures {
  private readonly errors: Map<TableModel, EntityGeneratorError> = new Map<
    TableModel,
    EntityGeneratorError
  >();
  /** The tables that failed only for want of another's rows. */
  private readonly dependents: Set<TableModel> = new Set<TableModel>();

  constructor(
    private readonly terms: CallTerms,
    private readonly wanted: ReadonlyMap<TableModel, number>,
  ) {}

  get size(): number {
    return this.errors.size;
  }

  get tables(): TableModel[] {
    return [...this.errors.keys()];
  }

  /** Tells whether the error is the failure of a table that had not failed before. */
  add(error: unknown): boolean {
    const table = tablesBehind(error).find((each) => !this.isLeftOut(each));
    if (!table || !isAboutRows(error)) return false;
    const unmet = table.references.find(
      ({ name, target }) => error.path === `${table.name}.${name}` && this.isLeftOut(target),
    );
    const isDependent = unmet !== undefined && error.code === 'UNSATISFIABLE';
    if (isDependent && this.errors.has(unmet.target)) this.dependents.add(table);
    this.errors.set(
      table,
      isDependent ? (new RowErrors(table, this.terms).leftOutParent(unmet) as typeof error) : error,
    );
    return true;
  }

  /** The errors as they are reported by a call that goes on to write the other tables. */
  asSkipped(): Map<TableModel, EntityGeneratorError> {
    return new Map(
      [...this.errors].map(([table, error]) => [
        table,
        reworded(error, error.message.replace(NOTHING_WRITTEN, '')),
      ]),
    );
  }

  /** The first error, followed by the others and by the way past them all. */
  asOne(howToSkip: (tables: readonly string[]) => string): EntityGeneratorError {
    const [first, ...others] = [...this.errors]
      .filter(([table]) => !this.dependents.has(table))
      .map(([, error]) => error);
    const names = (tables: Iterable<TableModel>): string[] => [...tables].map(({ name }) => name);
    const hasRest = [...this.wanted.keys()].some((table) => !this.isLeftOut(table));
    const parts = [
      first!.message,
      ...others.map(({ message }) => message.replace(NOTHING_WRITTEN, '')),
      ...(this.dependents.size > 0 ? [`That leaves no parents for ${listOf(names(this.dependents))}.`] : []),
      ...(hasRest ? [`To fill the other tables, ${howToSkip(names(this.errors.keys()))}.`] : []),
    ];
    return parts.length === 1 ? first! : reworded(first!, parts.join('\n\n'));
  }

  private isLeftOut(table: TableModel): boolean {
    return this.errors.has(table) || this.wanted.get(table) === 0;
  }
}

function reworded({ code, path, cause }: EntityGeneratorError, message: string): EntityGeneratorError {
  return code === 'UNSATISFIABLE'
    ? new UnsatisfiableError(message, { path, cause })
    : new EntityGeneratorError(code, message, { path, cause });
}
