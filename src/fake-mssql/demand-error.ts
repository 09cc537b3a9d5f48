import { invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';

export function demandError(method: string, error: unknown): asserts error is Error {
  // Node's own errors belong to another realm than a Jest test's.
  if (error instanceof Error || Object.prototype.toString.call(error) === '[object Error]') return;
  throw invalidArgument(
    `${method} needs an Error, but got ${show(error)}.\nPass one, such as sqlError.deadlock().`,
  );
}
