import type { Source } from '../../core/model/source';
import { type Class, isClass } from '../../core/support/class';
import { reader } from './on-demand';
import { SOURCE } from './source-name';

/** `@Field` of @nestjs/graphql, and what its CLI plugin writes. They count only under `strict`. */
export const graphql: Source = {
  name: SOURCE,
  recognises: isClass,
  read: (type: Class<object>, resolve) => ({ strictly: () => reader().classFacts(type, resolve) }),
};
