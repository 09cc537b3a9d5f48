import type * as Formats from './formats/format-table';
import type * as Solver from './pattern/solve-patterns';
import type { FormatMeaning } from '../model/constraints/meaning';
import { once } from '../support/cache';
import type { StringFormat } from './formats/format';

// These two are half of the library's code, and a class with no format or pattern needs neither.

const formats = once(() => (require('./formats/format-table') as typeof Formats).FORMATS);

export const buildFormat = ({ format, options = {} }: FormatMeaning): StringFormat =>
  formats()[format](options);

const solver = once(() => require('./pattern/solve-patterns') as typeof Solver);

export const solvePatterns: typeof Solver.solvePatterns = (...args) => solver().solvePatterns(...args);
