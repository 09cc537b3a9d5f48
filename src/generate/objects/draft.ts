import { beneath } from '../../errors/refusal';
import { argumentsFor, instantiate } from '../../model/instances/construct';
import { tryConstruct } from '../../support/instance-probe';
import { define, readProperty } from '../../support/properties';
import type { ObjectPlan } from '../plans/object-plan';
import { settle } from '../settle/settle';
import { storeGenerated, storeOverride } from './fill-property';
import { isWorthKeeping } from './initial-values';
import type { ObjectContext } from './object-context';
import type { PropertyPlan } from './property-plan';

/**
 * A stand-in for an instance whose constructor takes its values. It is filled like any object, so rules and
 * validators can read it, and starts with the defaults that the class showed when made with no arguments.
 */
export function makeDraft({ model, slots }: ObjectPlan, byFactory: boolean): object {
  const draft = Object.create(model.class?.prototype ?? Object.prototype) as object;
  // A factory's `construct` is handed the defaults too, so they must be this entity's own.
  const fresh = byFactory && model.class ? tryConstruct(model.class) : undefined;
  for (const { name, model: property, passed } of slots) {
    if (property.access !== 'getter' || passed)
      define(draft, name, byFactory ? fresh && readProperty(fresh, name) : property.initial);
  }
  return draft;
}

/** Makes the real instance from the job's draft, and sets whatever the constructor did not. */
export function constructFromDraft(plan: ObjectPlan, object: ObjectContext): void {
  const { model, slots, propertiesByName, otherArguments } = plan;
  const { context } = object;
  // A default is left for the constructor to make again, or every entity would share one.
  const isDefault = (slot: PropertyPlan): boolean =>
    !object.isGiven(slot) &&
    object.read(slot) === slot.model.initial &&
    (slot.leftAlone !== undefined || isWorthKeeping(slot, slot.model.initial, object));
  const values = new Map(
    Object.entries(object.target).filter(
      ([name]) => !propertiesByName.has(name) || !isDefault(propertiesByName.get(name)!),
    ),
  );
  const args = argumentsFor(model.parameters, values, (index) => {
    const other = otherArguments[index];
    return other?.make(context, context.generator.reserve(other.steps), object.keyOf({ streamKey: index }));
  });
  object.target = context.holder = instantiate(model, args);

  for (const [name, value] of values) {
    if (object.given?.has(name) !== true || object.read({ name }) === value) continue;
    // The constructor may tidy what it is given; that stands.
    if (propertiesByName.get(name)?.passed && (object.read({ name }) !== undefined || value === undefined))
      continue;
    try {
      storeOverride(name, value, object);
    } catch (error) {
      throw beneath(name, error);
    }
  }
  for (const slot of slots) {
    if (object.isGiven(slot) || slot.leftAlone !== undefined) continue;
    const current = object.read(slot);
    if (slot.passed && values.has(slot.name) && current !== undefined) object.fix(slot);
    else if (object.isFree(slot) && isWorthKeeping(slot, current, object)) continue;
    else if (!values.has(slot.name)) plan.generate(slot, object);
    else if (current !== values.get(slot.name)) storeGenerated(slot, values.get(slot.name), object);
  }
  settle(plan, object, 'all');
}
