import { UnsatisfiableError } from '../errors/errors';

/** Whether an error says that a unique value has run out, so that another parent may help. */
export function hasRunOut(error: unknown): boolean {
  return error instanceof UnsatisfiableError && error.message.includes('it has run out');
}
