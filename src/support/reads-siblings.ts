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
  try {
    check(entity);
  } catch {
    // Only what it read matters here.
  }
  return read;
}
