import { cached } from '../../support/cache';
import { classOf } from '../../support/class';
import { isArray, isDate, isMap, isObject, isSet } from '../../support/guards';
import { define } from '../../support/properties';
import { resolveType } from '../resolve-type';
import type { TypeModel } from '../type-model';
import { hasPrivateFields } from './construct';
import { instanceFromValues, valuesOf } from './from-values';

type Copies = Map<object, unknown>;

/** How instances of one prototype are copied: field by field, through the constructor, or not at all. */
type Method = 'fields' | 'shared' | TypeModel;

const methods = new WeakMap<object, Method>();

/** A copy that shares nothing mutable with the value. Instances keep their class, and cycles their shape. */
export function deepClone<T>(value: T, copies?: Copies): T {
  return isObject(value) ? ((copies?.get(value) ?? cloneObject(value, copies, true)) as T) : value;
}

export function shallowClone<T extends object>(value: T): T {
  return cloneObject(value, undefined, false) as T;
}

function cloneObject(value: object, known: Copies | undefined, deep: boolean): unknown {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const method =
    prototype === null
      ? 'fields'
      : (methods.get(prototype) ?? cached(methods, prototype, () => methodFor(value)));
  if (method === 'shared') return cloneBuiltIn(value, known, deep);
  if (method !== 'fields') {
    // Its copy cannot be made before its parts are, so a cycle through it ends at the original.
    const copies = (known ?? new Map<object, unknown>()).set(value, value);
    const values = [...valuesOf(method, value)].filter(([, part]) => !isOwnMethod(part));
    const copy = instanceFromValues(
      method,
      new Map(values.map(([name, part]) => [name, deep ? deepClone(part, copies) : part])),
    );
    copies.set(value, copy);
    return copy;
  }

  const source = value as Record<string, unknown>;
  const copy = Object.create(prototype) as Record<string, unknown>;
  // Most rows are flat, so the record of copies is only made when an object turns up.
  let copies = known?.set(value, copy);
  for (const name of Object.keys(source)) {
    let part = source[name];
    if (deep && isObject(part))
      part = isDate(part) ? new Date(part.getTime()) : deepClone(part, (copies ??= new Map([[value, copy]])));
    if (name === '__proto__') define(copy, name, part);
    else copy[name] = part;
  }
  return copy;
}

function methodFor(example: object): Method {
  if (isArray(example) || isDate(example) || isSet(example) || isMap(example) || ArrayBuffer.isView(example))
    return 'shared';
  const type = classOf(example) && resolveType(classOf(example));
  if (type?.kind === 'unsupported') return 'shared';
  if (type?.kind !== 'object') return 'fields';
  // Only the constructor can make #private fields, or arrow functions that are bound to the copy.
  const model =
    hasPrivateFields(type.class!) || Object.values(example).some(isOwnMethod) ? type.model() : undefined;
  return model &&
    (hasPrivateFields(type.class!) || model.properties.some(({ initial }) => isOwnMethod(initial)))
    ? model
    : 'fields';
}

function isOwnMethod(value: unknown): boolean {
  return typeof value === 'function' && value.prototype === undefined;
}

function cloneBuiltIn(value: object, known: Copies | undefined, deep: boolean): unknown {
  if (isDate(value)) return new Date(value.getTime());
  if (typeof URL !== 'undefined' && value instanceof URL) return new URL(value.href);
  if (ArrayBuffer.isView(value)) return 'length' in value ? Uint8Array.prototype.slice.call(value) : value;
  const copies = known ?? new Map<object, unknown>();
  const part = (item: unknown): unknown => (deep ? deepClone(item, copies) : item);
  const filled = <Copy>(copy: Copy, fill: (copy: Copy) => void): Copy => (
    copies.set(value, copy),
    fill(copy),
    copy
  );
  if (isArray(value))
    return filled<unknown[]>([], (copy) => {
      for (const item of value) copy.push(part(item));
    });
  if (isSet(value)) return filled(new Set(), (copy) => value.forEach((item) => copy.add(part(item))));
  if (isMap(value))
    return filled(new Map(), (copy) => value.forEach((item, key) => copy.set(part(key), part(item))));
  return value;
}
