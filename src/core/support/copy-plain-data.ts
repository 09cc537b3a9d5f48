import { isArray, isPlainObject } from './guards';
import { define } from './properties';

/** Copies arrays and plain objects at any depth. Anything else is shared. */
export function copyPlainData(
  data: unknown,
  copies: Map<object, object> = new Map<object, object>(),
): unknown {
  if (!isArray(data) && !isPlainObject(data)) return data;
  if (copies.has(data)) return copies.get(data);
  const copy = isArray(data) ? [] : {};
  copies.set(data, copy);
  for (const [name, part] of Object.entries(data)) define(copy, name, copyPlainData(part, copies));
  return copy;
}
