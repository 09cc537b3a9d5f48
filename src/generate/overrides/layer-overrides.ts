import { isPlainObject } from '../../errors/guards';
import { define } from './apply-override';
import { ExactValue } from './exact';

/** `given`, with what it leaves out taken from an existing object rather than generated. */
export function overExisting(existing: object, given: Record<string, unknown>): Record<string, unknown> {
  const layered = {};
  for (const [name, value] of Object.entries(existing)) define(layered, name, new ExactValue(value));
  for (const [name, value] of Object.entries(given)) {
    const current: unknown = Object.getOwnPropertyDescriptor(existing, name)?.value;
    define(
      layered,
      name,
      isPlainObject(current) && isPlainObject(value) ? overExisting(current, value) : value,
    );
  }
  return layered;
}
