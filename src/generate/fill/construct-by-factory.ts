import { Refusal } from '../../errors/refusal';
import { show, showThrown } from '../../errors/show';
import { propertiesPassedBy } from '../../model/type-model';
import { isObject } from '../../support/guards';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import { settle } from '../settle/settle';

/** Has a factory's `construct` make the entity from the object's draft, and checks what it made. */
export function constructByFactory(
  layout: ObjectLayout,
  object: ObjectContext,
  construct: (values: object) => unknown,
): void {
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
    throw new Refusal({
      code: 'CONSTRUCTION_FAILED',
      reason: `the factory's construct threw ${showThrown(cause)}`,
      fix,
      cause,
    });
  }
  if (!isObject(entity)) {
    throw new Refusal({
      code: 'CONSTRUCTION_FAILED',
      reason: `the factory's construct gave ${show(entity)}`,
      fix: 'Return the entity',
    });
  }
  object.target = entity;
  for (const property of layout.properties) object.fix(property);
  settle(layout, object, 'all');
}
