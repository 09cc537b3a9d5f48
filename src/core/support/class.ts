import { cached } from './cache';

/** A class whose instances are `T`. It may be abstract or have a private constructor. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a private constructor fits no `new` signature
export interface Class<T = unknown> extends Function {
  readonly prototype: T;
}

const lineages = new WeakMap<Class, readonly Class<object>[]>();

/** Arrow functions and methods have no prototype, so they are told apart from classes. */
export function isClass(value: unknown): value is Class<object> {
  return typeof value === 'function' && typeof value.prototype === 'object' && value.prototype !== null;
}

/** A function to call for a value, as opposed to a class that was passed where `() => Class` belongs. */
export function isThunk(value: unknown): value is () => unknown {
  return (
    typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false
  );
}

export function classOf(instance: object): Class<object> | undefined {
  const constructor = (Object.getPrototypeOf(instance) as { constructor?: unknown } | null)?.constructor;
  return isClass(constructor) ? constructor : undefined;
}

/** Some libraries give each instance its own `constructor`, and their prototype none. */
export function ownClassOf(instance: object): Class<object> | undefined {
  const own: unknown = Object.hasOwn(instance, 'constructor') ? instance.constructor : undefined;
  return isClass(own) && own.prototype === Object.getPrototypeOf(instance) ? own : classOf(instance);
}

/** The class and its ancestors, base class first, without Object. */
export function lineage(type: Class<object>): readonly Class<object>[] {
  return lineages.get(type) ?? cached(lineages, type, () => findLineage(type));
}

function findLineage(type: Class<object>): readonly Class<object>[] {
  const parent = classOf(type.prototype);
  if (Object.getPrototypeOf(type.prototype) === null) return [];
  return parent === undefined || parent === type ? [type] : [...lineage(parent), type];
}
