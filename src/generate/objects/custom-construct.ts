import { Refusal } from '../../errors/refusal';
import { show, showThrown } from '../../errors/show';
import { propertiesPassedBy } from '../../model/type-model';
import { isObject } from '../../support/guards';
import type { ObjectPlan } from '../plans/object-plan';
import { settle } from '../settle/settle';
import type { ObjectContext } from './object-context';

/** Has a factory's `construct` make the entity from the job's draft, and checks what it made. */
export function constructByFactory(
  plan: ObjectPlan,
  object: ObjectContext,
  construct: (values: object) => unknown,
): void {
  const values = {};
  for (const [name, value] of Object.entries(object.target)) {
    const slot = plan.propertiesByName.get(name);
    if (value === undefined && slot?.leftAlone !== undefined && !object.isGiven(slot)) continue;
    // Object.assign would throw on a getter, so those values can be read but are not copied.
    const enumerable =
      slot?.model.access !== 'getter' ||
      plan.model.parameters.some((each) => propertiesPassedBy(each).includes(name));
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
  for (const slot of plan.slots) object.fix(slot);
  settle(plan, object, 'all');
}
