import type { PathSegment } from '../errors/path';
import { NO_RULES, type PropertyRules } from '../model/rules';
import { type Class, classOf } from '../support/class';
import { isArray, isDate, isMap, isObject, isSet } from '../support/guards';
import { readProperty } from '../support/properties';
import { isChecked } from './check-property';

export type RuleSource = (type: Class<object>) => ReadonlyMap<string, PropertyRules>;

/** A place in a graph. The path is only spelled out when it is needed. */
export interface Place {
  readonly value: unknown;
  readonly segment?: PathSegment;
  readonly parent?: Place;
}

/** A property that has rules. */
export interface RuledProperty extends Place {
  readonly segment: string;
  readonly entity: object;
  readonly rules: PropertyRules;
  /** False where `@IsOptional` or `@ValidateIf` excuses it. */
  readonly checked: boolean;
}

export function segmentsOf(place: Place): PathSegment[] {
  const segments: PathSegment[] = [];
  for (let at: Place | undefined = place; at?.segment !== undefined; at = at.parent)
    segments.push(at.segment);
  return segments.reverse();
}

/** Visits every property with rules, depth first, each object once. A loop, so no chain is too long for it. */
export function walkGraph(
  root: unknown,
  rulesFor: RuleSource,
  visit: (property: RuledProperty) => void,
): void {
  const seen = new Set<unknown>();
  const pending: (Place | RuledProperty)[] = [{ value: root }];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    if ('rules' in place) {
      if (place.rules !== NO_RULES) visit(place);
      if (!place.checked) continue;
    }
    const { value } = place;
    if (!isObject(value) || seen.has(value) || isDate(value) || ArrayBuffer.isView(value)) continue;
    seen.add(value);
    const children = itemsOf(place) ?? propertiesOf(value, place, rulesFor);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]!);
  }
}

/** Undefined if the value is not an array, a Set or a Map. */
export function itemsOf(parent: Place): Place[] | undefined {
  const { value: holder } = parent;
  if (isArray(holder) || isSet(holder))
    return Array.from(holder, (value, segment) => ({ value, segment, parent }));
  if (!isMap(holder)) return undefined;
  return Array.from(holder, ([key, value], index) => ({
    value,
    segment: typeof key === 'string' || typeof key === 'number' ? key : index,
    parent,
  }));
}

function propertiesOf(holder: object, parent: Place, rulesFor: RuleSource): Place[] {
  const type = classOf(holder);
  const ruled = type && rulesFor(type);
  return [...new Set([...Object.keys(holder), ...(ruled?.keys() ?? [])])].map((segment): RuledProperty => {
    const [value, rules] = [readProperty(holder, segment), ruled?.get(segment) ?? NO_RULES];
    return { value, segment, parent, entity: holder, rules, checked: isChecked(rules, value, holder) };
  });
}
