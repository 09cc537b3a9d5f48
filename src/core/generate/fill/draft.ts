import { locating } from '../../errors/generation-failure';
import { argumentsFor, instantiate } from '../../model/instances/construct';
import { childKey } from '../../random/stream';
import { tryConstruct } from '../../support/instance-probe';
import { define, readProperty } from '../../support/properties';
import type { EntityContext } from '../context/entity-context';
import { isWorthKeeping } from '../objects/initial-values';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import type { PropertyPlan } from '../plan';
import { enforceConstraints } from '../repair/on-demand';
import { constructByFactory } from './construct-by-factory';
import { generateProperty, storeGenerated, storeOverride } from './fill-property';

/**
 * The object to fill. Where its constructor or a factory takes its values, that is a draft. A draft is filled like any
 * object, so rules and validators can read it, and starts with the defaults that the class showed with no arguments.
 */
export function beginObject(layout: ObjectLayout, context: EntityContext): object {
  const { model, properties } = layout;
  const byFactory = context.factoryAt(layout.level) !== undefined;
  if (model.parameters.length === 0 && !byFactory) return instantiate(model, []);
  const draft = Object.create(model.class?.prototype ?? Object.prototype) as object;
  // A factory's `construct` is handed the defaults too, so they must be this entity's own.
  const fresh = byFactory && model.class ? tryConstruct(model.class) : undefined;
  for (const { name, model: declared, passed } of properties) {
    if (declared.access !== 'getter' || passed)
      define(draft, name, byFactory ? fresh && readProperty(fresh, name) : declared.initial);
  }
  context.addDraft(draft);
  return draft;
}

/** Makes the real object from a filled draft, and checks what came of it. */
export function finishDraft(object: ObjectContext): void {
  const construct = object.context.factoryAt(object.layout.level);
  if (construct) constructByFactory(object, construct);
  else constructFromDraft(object);
  enforceConstraints(object, 'all');
}

/** Sets whatever the constructor did not. */
function constructFromDraft(object: ObjectContext): void {
  const { model, properties, propertiesByName, otherArguments } = object.layout;
  const { context } = object;
  // A default is left for the constructor to make again, or every entity would share one.
  const isDefault = (property: PropertyPlan): boolean =>
    !object.isGiven(property) &&
    object.read(property) === property.model.initial &&
    (property.leftAlone !== undefined || isWorthKeeping(property, property.model.initial, object));
  const values = new Map(
    Object.entries(object.target).filter(
      ([name]) => !propertiesByName.has(name) || !isDefault(propertiesByName.get(name)!),
    ),
  );
  const args = argumentsFor(model.parameters, values, (index) => {
    const other = otherArguments[index];
    return other?.make(context, context.generator.reserve(other.steps), childKey(object.key, index));
  });
  object.target = instantiate(model, args);
  context.hold(object.target, context.holderKey);

  for (const [name, value] of values) {
    if (object.given?.has(name) !== true || object.read({ name }) === value) continue;
    const isPassed = propertiesByName.get(name)?.passed;
    // The constructor may tidy what it is given, and that stands. Its default does not, where it can be undone.
    if (isPassed && value === undefined) object.write(name, undefined);
    else if (!isPassed || object.read({ name }) === undefined)
      locating(name, () => storeOverride(name, value, object));
  }
  for (const property of properties) {
    if (object.isGiven(property) || property.leftAlone !== undefined) continue;
    const current = object.read(property);
    if (property.passed && values.has(property.name) && current !== undefined) object.fix(property);
    else if (object.isFree(property) && isWorthKeeping(property, current, object)) continue;
    else if (!values.has(property.name)) generateProperty(property, object);
    else if (current !== values.get(property.name))
      storeGenerated(property, values.get(property.name), object);
  }
}
