import { formatPath, type PathSegment } from '../errors/path';
import type { PropertyConstraints } from '../model/constraints/constraint';
import type { TypeModel, TypeRef } from '../model/type-model';
import { hasConstraints, isDeclaredEmpty, itemTypeOf } from '../model/type-queries';
import { isArray, isMap, isPlainObject, isSet } from '../support/guards';
import { readProperty } from '../support/properties';

/** A place in a graph. The path is only spelled out when it is needed. */
export interface Place {
  readonly value: unknown;
  readonly segment?: PathSegment;
  readonly parent?: Place;
  /** The value's declared type, where the walk began with one. */
  readonly type?: TypeRef;
  /** The property's constraints, if the place is a property. */
  readonly constraints?: PropertyConstraints;
}

export function pathOfPlace(place: Place): string {
  const segments: PathSegment[] = [];
  for (let at: Place | undefined = place; at?.segment !== undefined; at = at.parent)
    segments.push(at.segment);
  return formatPath('', segments.reverse());
}

/** The places in an array, a Set, a Map or a declared record. Undefined for any other value. */
export function itemsOf(parent: Place, type?: TypeRef): Place[] | undefined {
  const { value: holder } = parent;
  if (isArray(holder) || isSet(holder))
    return Array.from(holder, (value, segment) => ({
      value,
      segment,
      parent,
      type: type && itemTypeOf(type, segment),
    }));
  const keyed = type && 'key' in type ? type : undefined;
  const entries = isMap(holder)
    ? [...holder]
    : keyed && isPlainObject(holder)
      ? Object.entries(holder)
      : undefined;
  return entries?.flatMap(([key, value], index) => {
    const segment = typeof key === 'string' || typeof key === 'number' ? key : index;
    const entry = { value, segment, parent, type: keyed?.value };
    return keyed?.key.constraints ? [{ ...entry, value: key, type: keyed.key }, entry] : [entry];
  });
}

export function propertiesOf(
  parent: Place,
  constrained: ReadonlyMap<string, PropertyConstraints> | undefined,
  model: TypeModel | undefined,
): Place[] {
  const holder = parent.value as object;
  const names = [...Object.keys(holder), ...(constrained?.keys() ?? [])];
  for (const { name, type } of model?.properties ?? []) if (hasConstraints(type)) names.push(name);
  return [...new Set(names)].map((segment) => {
    const [value, property] = [readProperty(holder, segment), model?.propertiesByName.get(segment)];
    const type = property && !isDeclaredEmpty(property, value) ? property.type : undefined;
    return { value, segment, parent, type, constraints: constrained?.get(segment) };
  });
}
