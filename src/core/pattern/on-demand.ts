import { once } from '../support/cache';
import type * as Verdict from './bounded-verdict';
import type * as Solver from './solve-patterns';

/** The solver and its parser are large, and the named value of most formats needs neither. */
const solver = once(() => require('./solve-patterns') as typeof Solver);

export const solvePatterns: typeof Solver.solvePatterns = (...args) => solver().solvePatterns(...args);

const verdict = once(() => require('./bounded-verdict') as typeof Verdict);

export const boundedVerdict: typeof Verdict.boundedVerdict = (...args) => verdict().boundedVerdict(...args);
