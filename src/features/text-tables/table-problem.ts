import { EntityGeneratorError } from '../../errors/errors';
import { formatPath, type PathSegment } from '../../errors/path';
import { show } from '../../errors/show';

interface TablePosition {
  readonly line?: number;
  /** From 1, beneath the header. */
  readonly row?: number;
  /** Its heading, or its position if it has none. */
  readonly column?: string | number;
}

/** Why a table cannot be read. Each level that it passes on its way up adds what it knows of the place. */
export class TableProblem extends Error {
  readonly segments: PathSegment[] = [];

  /** Both texts are sentences without their full stop. */
  constructor(
    readonly reason: string,
    readonly fix: string,
    private place: TablePosition = {},
  ) {
    super(reason);
  }

  at(place: TablePosition): this {
    this.place = { ...place, ...this.place };
    return this;
  }

  toError(root: string): EntityGeneratorError {
    const { line, row, column } = this.place;
    const inRow =
      line === undefined ? '' : ` at ${row === undefined ? 'the header' : `row ${row}`} (line ${line})`;
    const inColumn = column === undefined ? '' : `, column ${show(column)}`;
    const message = `Cannot read the ${root} table${inRow}${inColumn}: ${this.reason}.\n${this.fix}.`;
    return new EntityGeneratorError('INVALID_TABLE', message, { path: formatPath(root, this.segments) });
  }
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
