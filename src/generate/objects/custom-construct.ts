import { isObject } from '../../errors/guards';
import { Refusal } from '../../errors/refusal';
import { show, showThrown } from '../../errors/show';
import { propertiesPassedBy } from '../../model/build-model';
import { settle } from '../settle/settle';
import type { Job } from './job';
import type { ObjectMaker } from './object-maker';

/** Has a factory's `construct` make the entity from the job's draft, and checks what it made. */
export function constructByFactory(
  maker: ObjectMaker,
  job: Job,
  construct: (values: object) => unknown,
): void {
  const values = {};
  for (const [name, value] of Object.entries(job.target)) {
    const slot = maker.slotsByName.get(name);
    if (value === undefined && slot?.leftAlone !== undefined && !job.isGiven(slot)) continue;
    // Object.assign would throw on a getter, so those values can be read but are not copied.
    const enumerable =
      slot?.property.access !== 'getter' ||
      maker.model.parameters.some((each) => propertiesPassedBy(each).includes(name));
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
  job.target = entity;
  for (const slot of maker.slots) job.fix(slot);
  settle(maker, job, 'all');
}
