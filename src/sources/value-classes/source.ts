import type { Source } from '../../core/model/source';
import type { ValueClass } from '../../core/model/value-class';
import { unlessThrown } from '../../core/support/attempt';
import { type Class, isClass } from '../../core/support/class';
import { DAY, MINUTE } from '../../core/support/time';
import { dateClass, temporalClass } from './dates';
import { decimalClass, objectIdClass, stripeDecimalClass } from './numbers';
import { platformClass } from './platform';
import type { Shaped } from './shaped';

const READERS = [decimalClass, objectIdClass, stripeDecimalClass, dateClass, temporalClass];

/** The value classes of common libraries and of the platform. They are known by their shape, so none is imported. */
export const valueClasses: Source = {
  name: 'value classes',
  recognises: isClass,
  read: (type: Class<object>) => ({
    valueClass: platformClass(type) ?? READERS.map((read) => tried(type, read)).find(Boolean),
  }),
};

/** A subclass or a look-alike may take other arguments, so one value is made before the shape is believed. */
function tried(type: Class<object>, read: (type: Shaped) => ValueClass | undefined): ValueClass | undefined {
  return unlessThrown(() => {
    const found = read(type as Shaped);
    if (found === undefined) return undefined;
    const samples = found.holds === 'date' ? [new Date(0), new Date(40 * DAY + MINUTE)] : [1, 2];
    const [first, second] = samples.map((each) => found.text(found.from(each as never)));
    return first === second ? undefined : found;
  });
}
