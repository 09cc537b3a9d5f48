import { EntityGeneratorError } from '../../core/errors/errors';
import { formatPath } from '../../core/errors/path';
import { adviceOf, GenerationFailure } from '../../core/errors/generation-failure';
import { show } from '../../core/errors/show';

interface TablePosition {
  readonly line?: number;
  /** From 1, beneath the header. */
  readonly row?: number;
  /** The column's heading, or its position if it has none. */
  readonly column?: string | number;
}

/** Why a table cannot be read. Each level that it passes on its way up adds what it knows of the place. */
export class TableProblem extends GenerationFailure {
  constructor(
    reason: string,
    fix: string,
    private place: TablePosition = {},
  ) {
    super({ code: 'INVALID_TABLE', reason, fix });
  }

  at(place: TablePosition): this {
    this.place = { ...place, ...this.place };
    return this;
  }

  override toError(root: string): EntityGeneratorError {
    const { line, row, column } = this.place;
    const inRow =
      line === undefined ? '' : ` at ${row === undefined ? 'the header' : `row ${row}`} (line ${line})`;
    const inColumn = column === undefined ? '' : `, column ${show(column)}`;
    const message = `Cannot read the ${root} table${inRow}${inColumn}: ${this.problem.reason}.\n${adviceOf(this.problem)}.`;
    return new EntityGeneratorError('INVALID_TABLE', message, { path: formatPath(root, this.segments) });
  }
}

/** A problem whose reason quotes the text at fault: `"x" is not a number`. */
export function badText(text: string, fault: string, fix: string): TableProblem {
  return new TableProblem(`${show(text)} ${fault}`, fix);
}

/** Hands a problem back in place of throwing it, for callers that have another reading to try. */
export function attempt<T>(read: () => T): T | TableProblem {
  try {
    return read();
  } catch (error) {
    if (error instanceof TableProblem) return error;
    throw error;
  }
}
