import { invalidArgument } from '../../core/errors/errors';
import { dropPromise } from '../../core/support/promises';

export function refusePromise<T>(result: T): T {
  if (!dropPromise(result)) return result;
  throw invalidArgument(
    'A callback of a table gave a promise, which would not be awaited.\nMake it synchronous; a transaction can await between steps.',
  );
}
