import { once } from '../../support/cache';
import type * as DemandReading from './demands';
import type * as Evaluation from './evaluate-expression';
import type * as Parsing from './parse-expression';
import type * as Values from './sql-values';

/** Few classes have any SQL to read, so the code for it loads on first use. */
export const sql = once(() => ({
  ...(require('./parse-expression') as typeof Parsing),
  ...(require('./evaluate-expression') as typeof Evaluation),
  ...(require('./sql-values') as typeof Values),
  ...(require('./demands') as typeof DemandReading),
}));
