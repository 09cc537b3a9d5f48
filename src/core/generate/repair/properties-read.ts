import { sourceText } from '../../support/class-source';
import { readProperty } from '../../support/properties';
import { isChecked, meets } from '../../validate/check-property';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../plan';

const ANY_NAME = Symbol('any name');

/** The other properties that a property's validators and conditions look at. */
export function siblingsRead(
  property: PropertyPlan,
  all: readonly PropertyPlan[],
  entity: object,
): PropertyPlan[] {
  const value = readProperty(entity, property.name);
  const names = namesRead(entity, (spy) => checkProperty(property, value, spy));
  return named(names, all).filter((other) => other !== property);
}

/** All that a property's validity may depend on: also what its getter reads, and what is read once others are empty. */
export function propertiesBehind(property: PropertyPlan, object: ObjectContext): PropertyPlan[] {
  const check = (spy: object): void => checkProperty(property, readProperty(spy, property.name), spy);
  return allRead(check, object).filter((other) => other !== property);
}

/** The same for any check of an object. Where its reading cannot be followed, it may be any property. */
export function allRead(check: (spy: object) => unknown, { target, layout }: ObjectContext): PropertyPlan[] {
  const names = new Set<unknown>();
  for (let known = -1; known < names.size;) {
    known = names.size;
    const emptied = new Set(
      named(names, layout.properties).flatMap(({ name, model }) => (model.access === 'field' ? [name] : [])),
    );
    for (const name of namesRead(target, check, emptied)) names.add(name);
  }
  return names.has(ANY_NAME) ? [...layout.properties] : named(names, layout.properties);
}

function checkProperty({ constraints }: PropertyPlan, value: unknown, entity: object): void {
  isChecked(constraints, value, entity);
  for (const constraint of constraints.validated) meets(constraint, value, entity);
}

/** With `emptied`, those properties read as undefined, and getters and methods are followed. */
function namesRead(
  entity: object,
  check: (spy: object) => unknown,
  emptied?: ReadonlySet<unknown>,
): Set<unknown> {
  const read = new Set<unknown>();
  const followed = (name: string | symbol): unknown => {
    if (emptied!.has(name)) return undefined;
    try {
      const value: unknown = Reflect.get(entity, name, spy);
      // A #private member cannot be read through a proxy.
      if (typeof value === 'function' && name !== 'constructor' && /\.#|PrivateField/.test(sourceText(value)))
        read.add(ANY_NAME);
      return value;
    } catch {
      read.add(ANY_NAME);
      return readProperty(entity, name as string);
    }
  };
  const spy: object = new Proxy(Object.create(entity) as object, {
    get: (_, name) => (read.add(name), emptied ? followed(name) : readProperty(entity, name as string)),
    ownKeys: () => (read.add(ANY_NAME), []),
  });
  check(spy);
  return read;
}

function named(names: ReadonlySet<unknown>, all: readonly PropertyPlan[]): PropertyPlan[] {
  return [...names].flatMap((name) => all.find((property) => property.name === name) ?? []);
}
