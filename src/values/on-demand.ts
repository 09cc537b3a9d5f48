import type { FormatMeaning } from '../model/constraints/meaning';
import { once } from '../support/cache';
import type { FormatTable, StringFormat } from './formats/format';
import type * as Formats from './formats/format-table';
import type * as Ids from './formats/general/ids';
import type * as Solver from './pattern/solve-patterns';

// These are half of the library's code, and a class with no format or pattern needs none of it.

const formats = once(() => (require('./formats/format-table') as typeof Formats).FORMATS);

/** Many entities have no format but that of their key. */
const ids = once((): FormatTable => (require('./formats/general/ids') as typeof Ids).ID_FORMATS);

export const buildFormat = ({ format, options = {} }: FormatMeaning): StringFormat =>
  (ids()[format] ?? formats()[format])(options);

const solver = once(() => require('./pattern/solve-patterns') as typeof Solver);

export const solvePatterns: typeof Solver.solvePatterns = (...args) => solver().solvePatterns(...args);
