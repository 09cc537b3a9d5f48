import { isArray, isObject } from '../../errors/guards';
import { beneath, Refusal } from '../../errors/refusal';
import { readProperty } from '../../model/readers/instance-probe';
import { BackReferenceMaker } from '../makers/stand-ins';
import type { Job } from './job';
import type { ObjectMaker } from './object-maker';
import type { Slot } from './slot';

/** Makes each join column agree with its relation: `order.customerId` is `order.customer.id`. */
export function alignJoins({ slotsByName, joinedSlots }: ObjectMaker, job: Job): void {
  for (const slot of joinedSlots) {
    const related = job.read(slot);
    for (const { key, property } of slot.property.relation!.joins) {
      const column = property === undefined ? undefined : slotsByName.get(property);
      if (column === undefined || column.leftAlone !== undefined) continue;
      if (!job.isGiven(column)) {
        const value = isObject(related)
          ? readProperty(related, key)
          : column.property.nullable && slot.leftAlone === undefined
            ? null
            : undefined;
        if (value !== undefined && job.write(column.name, value)) job.fix(column);
      } else if (
        job.isFree(slot) &&
        isObject(related) &&
        !(slot.maker instanceof BackReferenceMaker) &&
        slot.suppliedBy === undefined
      ) {
        const value = job.read(column);
        if (value === null || value === undefined) job.write(slot.name, value);
        else Reflect.set(related, key, value);
      }
    }
  }
}

/** A reference to an object that its constructor has yet to make is put right once it has. */
export function awaitConstruction(slot: Slot, value: unknown, job: Job): void {
  const draft = isArray(value) ? value[0] : value;
  job.run.drafts?.get(draft)?.push((made) => {
    if (job.write(slot.name, isArray(value) ? [made] : made)) return;
    const reason = 'it must point back at an object that is made after it, and cannot be set then';
    throw beneath(slot.name, new Refusal({ reason, fix: 'Make a property in the cycle optional' }));
  });
}
