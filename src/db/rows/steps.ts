import { invalidArgument } from '../../core/errors/errors';
import { dropPromise } from '../../core/support/promises';

/** What a store answers, at once or later. */
export type Answer<T> = T | Promise<T>;

/** Work that yields each promise that it waits for, so that it serves a synchronous store and an asynchronous one alike. */
export type Steps<T = void> = Generator<unknown, T, unknown>;

/** The `await` of steps. */
export function* ask<T>(answer: Answer<T>): Steps<T> {
  return (isPending(answer) ? yield answer : answer) as T;
}

/** Runs steps whose store answers at once. A promise among the caller's values cannot be waited for. */
export function runSync<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) {
    dropPromise(step.value);
    step = steps.throw(
      invalidArgument('Cannot use a promise for a row of the fake database.\nAwait it first.'),
    );
  }
  return step.value;
}

/** Runs steps, and resumes them with the result or the error of each promise. */
export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    let value: unknown;
    try {
      value = await step.value;
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(value);
  }
  return step.value;
}

function isPending(answer: unknown): boolean {
  return typeof answer === 'object' && typeof (answer as Promise<unknown> | null)?.then === 'function';
}
