import type { Source } from '../../core/model/source';
import { type Class, isClass } from '../../core/support/class';
import { globalStorage, SOURCE } from './global-storage';
import { reader } from './on-demand';

/** The arguments of TypeORM's decorators. */
export const typeorm: Source = {
  name: SOURCE,
  recognises: isClass,
  refresh: () => globalStorage() && reader().indexNewArgs(),
  read: (type: Class<object>, resolve) => (globalStorage() ? reader().mappedFacts(type, resolve) : {}),
};
