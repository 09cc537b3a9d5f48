import type * as Boundaries from '../features/cases/boundaries';
import type * as Violations from '../features/cases/violations';
import type * as Explain from '../features/explain/explain';
import type * as Plain from '../features/request-bodies/plain-body';
import type * as Input from '../features/request-bodies/plain-input';
import type * as Table from '../features/text-tables/create-from-table';

// Jest loads the library afresh for every test file, so what most tests never call waits until it is called.

export const boundaries = (): typeof Boundaries => require('../features/cases/boundaries') as typeof Boundaries;
export const violations = (): typeof Violations => require('../features/cases/violations') as typeof Violations;
export const explain = (): typeof Explain => require('../features/explain/explain') as typeof Explain;
export const plain = (): typeof Plain => require('../features/request-bodies/plain-body') as typeof Plain;
export const table = (): typeof Table => require('../features/text-tables/create-from-table') as typeof Table;
export const input = (): typeof Input => require('../features/request-bodies/plain-input') as typeof Input;
