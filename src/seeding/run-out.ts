import { problemBehind } from '../errors/refusal';

/** Whether an error says that a unique value has run out, so that another parent may help. */
export function hasRunOut(error: unknown): boolean {
  return problemBehind(error)?.hasRunOut === true;
}
