import type * as Boundaries from '../cases/boundaries';
import type * as Violations from '../cases/violations';
import type * as Explain from '../explain/explain';
import type * as Save from '../factories/save';
import type * as Plain from '../request-bodies/plain-body';
import type * as Input from '../request-bodies/plain-input';
import type * as Table from '../text-tables/create-from-table';

// Jest loads the library afresh for every test file, so what most tests never call waits until it is called.

export const boundaries = (): typeof Boundaries => require('../cases/boundaries') as typeof Boundaries;
export const violations = (): typeof Violations => require('../cases/violations') as typeof Violations;
export const explain = (): typeof Explain => require('../explain/explain') as typeof Explain;
export const plain = (): typeof Plain => require('../request-bodies/plain-body') as typeof Plain;
export const table = (): typeof Table => require('../text-tables/create-from-table') as typeof Table;
export const input = (): typeof Input => require('../request-bodies/plain-input') as typeof Input;
export const saving = (): typeof Save => require('../factories/save') as typeof Save;
