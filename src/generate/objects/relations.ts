import { beneath, Refusal } from '../../errors/refusal';
import { isArray, isObject } from '../../support/guards';
import { readProperty } from '../../support/properties';
import type { ObjectPlan } from '../plans/object-plan';
import { BackReferencePlan } from '../plans/stand-ins';
import type { ObjectContext } from './object-context';
import type { PropertyPlan } from './property-plan';

/** Makes each join column agree with its relation: `order.customerId` is `order.customer.id`. */
export function alignJoins({ propertiesByName, joined }: ObjectPlan, object: ObjectContext): void {
  for (const slot of joined) {
    const related = object.read(slot);
    for (const { key, property } of slot.model.relation!.joins) {
      const column = property === undefined ? undefined : propertiesByName.get(property);
      if (column === undefined || column.leftAlone !== undefined) continue;
      if (!object.isGiven(column)) {
        const value = isObject(related)
          ? readProperty(related, key)
          : column.model.nullable && slot.leftAlone === undefined
            ? null
            : undefined;
        if (value !== undefined && object.write(column.name, value)) object.fix(column);
      } else if (
        object.isFree(slot) &&
        isObject(related) &&
        !(slot.plan instanceof BackReferencePlan) &&
        slot.suppliedBy === undefined
      ) {
        const value = object.read(column);
        if (value === null || value === undefined) object.write(slot.name, value);
        else Reflect.set(related, key, value);
      }
    }
  }
}

/** A reference to an object that its constructor has yet to make is put right once it has. */
export function awaitConstruction(slot: PropertyPlan, value: unknown, object: ObjectContext): void {
  const draft = isArray(value) ? value[0] : value;
  object.context.drafts?.get(draft)?.push((made) => {
    if (object.write(slot.name, isArray(value) ? [made] : made)) return;
    const reason = 'it must point back at an object that is made after it, and cannot be set then';
    throw beneath(slot.name, new Refusal({ reason, fix: 'Make a property in the cycle optional' }));
  });
}
