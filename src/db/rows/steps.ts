/** What a database answers, at once or later. */
export type Answer<T> = T | Promise<T>;

/** Work that yields each request to a database, so that it serves a synchronous one and an asynchronous one alike. */
export type Steps<T = void> = Generator<unknown, T, unknown>;

export function* ask<T>(request: Answer<T>): Steps<T> {
  return (yield request) as T;
}

export function runSync<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

export async function runAsync(steps: Steps): Promise<void> {
  for (let step = steps.next(); !step.done;) step = steps.next(await step.value);
}
