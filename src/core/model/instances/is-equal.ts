import { className } from '../../errors/show';
import { sourceText } from '../../support/class-source';
import { isMap, isObject, isSet } from '../../support/guards';
import { sameness } from '../sameness';

/** Whether two values hold the same, as far as their own properties and items show. */
export function isEqual(one: unknown, other: unknown, seen: Set<object> = new Set<object>()): boolean {
  if (Object.is(sameness(one), sameness(other))) return true;
  if (typeof one === 'function' && typeof other === 'function') return sourceText(one) === sourceText(other);
  if (!isObject(one) || !isObject(other) || sameness(one) !== one || className(one) !== className(other))
    return false;
  if (seen.has(one)) return true;
  seen.add(one);
  const [parts, others] = [one, other].map((each): unknown[] =>
    (isSet(each) || isMap(each) ? [...each] : Object.entries(each)).flat(),
  );
  return (
    parts!.length === others!.length && parts!.every((part, index) => isEqual(part, others![index], seen))
  );
}
