import { isArray, isMap, isSet } from './guards';

/** Gives a collection the contents of another of its kind. False, with nothing changed, if they are not of one kind. */
export function refill(collection: unknown, contents: unknown): boolean {
  if (collection === contents || Object.isFrozen(collection)) return false;
  if (isArray(collection) && isArray(contents)) {
    collection.length = 0;
    for (const item of contents) collection.push(item);
  } else if (isSet(collection) && isSet(contents)) {
    collection.clear();
    for (const item of contents) collection.add(item);
  } else if (isMap(collection) && isMap(contents)) {
    collection.clear();
    for (const [key, item] of contents) collection.set(key, item);
  } else return false;
  return true;
}
