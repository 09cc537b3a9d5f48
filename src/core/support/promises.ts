/** Whether this is a promise, or like one. Nothing will await it, so its rejection is handled here. */
export function dropPromise(value: unknown): boolean {
  if (typeof (value as Promise<unknown> | undefined)?.then !== 'function') return false;
  Promise.resolve(value).catch(() => undefined);
  return true;
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return Object.prototype.toString.call(value) === '[object Promise]';
}
