import type * as Boundaries from './cases/boundaries';
import type * as Violations from './cases/violations';
import type * as Explain from './explain/explain';
import type * as Plain from './plain/plain-body';
import type * as Table from './table/create-from-table';

// Jest loads the library afresh for every test file, so what most tests never call waits until it is called.

export const boundaries = (): typeof Boundaries => require('./cases/boundaries') as typeof Boundaries;
export const violations = (): typeof Violations => require('./cases/violations') as typeof Violations;
export const explain = (): typeof Explain => require('./explain/explain') as typeof Explain;
export const plain = (): typeof Plain => require('./plain/plain-body') as typeof Plain;
export const table = (): typeof Table => require('./table/create-from-table') as typeof Table;
