import { once } from '../support/cache';
import type * as Formats from './formats/format-table';
import type * as Solver from './pattern/solve-patterns';

// These two are half of the library's code, and a class with no format or pattern needs neither.

export const formats = once(() => (require('./formats/format-table') as typeof Formats).FORMATS);

const solver = once(() => require('./pattern/solve-patterns') as typeof Solver);

export const solvePatterns: typeof Solver.solvePatterns = (...args) => solver().solvePatterns(...args);
