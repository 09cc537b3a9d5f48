import type * as Cloning from './clone';

/** Few programs ask for a copy of an entity. */
export const shallowClone: typeof Cloning.shallowClone = (entity) =>
  (require('./clone') as typeof Cloning).shallowClone(entity);
