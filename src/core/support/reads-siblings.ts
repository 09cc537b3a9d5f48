import { unlessThrown } from './attempt';

/** Whether `check` looks at the entity beyond the properties in `visible`. */
export function readsSiblings(
  check: (entity: object) => unknown,
  visible: Readonly<Record<string, unknown>> = {},
): boolean {
  let read = false;
  const entity = new Proxy(visible, {
    get: (target, key) => (Object.hasOwn(target, key) ? target[key as string] : void (read = true)),
    has: (target, key) => Object.hasOwn(target, key) || !(read = true),
    ownKeys: (target) => ((read = true), Reflect.ownKeys(target)),
  });
  unlessThrown(() => check(entity));
  return read;
}

/** Whether a condition fails for this value of a property, whatever the other properties hold. */
export function excusesAlone(
  holds: (entity: object, value: unknown) => boolean,
  name: string,
  value: unknown,
): boolean {
  let excused = false;
  return !readsSiblings((entity) => (excused = !holds(entity, value)), { [name]: value }) && excused;
}
