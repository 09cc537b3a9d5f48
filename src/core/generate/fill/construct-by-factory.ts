import { GenerationFailure, threw } from '../../errors/generation-failure';
import { show } from '../../errors/show';
import { propertiesPassedBy } from '../../model/type-queries';
import { isObject } from '../../support/guards';
import type { ObjectContext } from '../objects/object-context';

/** Has a factory's `construct` make the entity from the object's draft. */
export function constructByFactory(object: ObjectContext, construct: (values: object) => unknown): void {
  const { layout } = object;
  const values = {};
  for (const [name, value] of Object.entries(object.target)) {
    const property = layout.propertiesByName.get(name);
    if (value === undefined && property?.leftAlone !== undefined && !object.isGiven(property)) continue;
    // Object.assign would throw on a getter, so those values can be read but are not copied.
    const enumerable =
      property?.model.access !== 'getter' ||
      layout.model.parameters.some((each) => propertiesPassedBy(each).includes(name));
    Object.defineProperty(values, name, { value, enumerable, writable: true, configurable: true });
  }
  let entity: unknown;
  try {
    entity = construct(values);
  } catch (cause) {
    const fix = ['Declare what it demands as constraints or rules', 'correct it'];
    throw threw('CONSTRUCTION_FAILED', "the factory's construct", cause, fix);
  }
  if (!isObject(entity)) {
    throw new GenerationFailure({
      code: 'CONSTRUCTION_FAILED',
      reason: `the factory's construct gave ${show(entity)}`,
      fix: 'Return the entity',
    });
  }
  object.target = entity;
  for (const property of layout.properties) object.fix(property);
}
