import { isArray } from './guards';

/** An enum's members in order, without the reverse entries of a numeric enum. */
export function enumValues(enumObject: object): unknown[] {
  const members = enumObject as Record<string, unknown>;
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  if (isArray(enumObject)) return [...enumObject];
  return Object.entries(members).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}
