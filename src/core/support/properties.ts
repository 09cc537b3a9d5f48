import { unlessThrown } from './attempt';
import { isMap, isObject, isSet } from './guards';

/** Undefined where a getter throws, as one may on a half-filled object. */
export function readProperty(target: object, name: string): unknown {
  try {
    return (target as Record<string, unknown>)[name];
  } catch {
    return undefined;
  }
}

/** Sets an own property even if it is called `__proto__`. */
export function define(target: object, name: string | symbol, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

/** The value that a path of property names, keys and positions leads to. */
export function valueAt(root: unknown, path: readonly (string | number)[]): unknown {
  return path.reduce<unknown>((holder, segment) => {
    if (isMap(holder)) return holder.get(segment);
    if (isSet(holder)) return [...holder][Number(segment)];
    return isObject(holder) ? readProperty(holder, String(segment)) : undefined;
  }, root);
}

/** What `JSON.stringify` would write in the object's place: the object itself, unless it has a `toJSON` that works. */
export function jsonOf(value: object): unknown {
  const toJSON = readProperty(value, 'toJSON');
  return typeof toJSON === 'function'
    ? (unlessThrown((): unknown => toJSON.call(value, '')) ?? value)
    : value;
}

/** Makes the objects on the way that are missing. */
export function setAt(target: object, path: readonly string[], value: unknown, depth: number = 0): void {
  const name = path[depth]!;
  const holder = target as Record<string, unknown>;
  if (depth < path.length - 1) setAt((holder[name] ??= {}), path, value, depth + 1);
  else if (name === '__proto__') define(holder, name, value);
  else holder[name] = value;
}
