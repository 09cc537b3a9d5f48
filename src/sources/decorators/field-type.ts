import { GenerationFailure } from '../../core/errors/generation-failure';
import { show } from '../../core/errors/show';
import type { Resolve } from '../../core/model/source';
import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { enumValues } from '../../core/support/enum-values';
import { isArray, isPlainObject } from '../../core/support/guards';

function isLiteral(value: unknown): boolean {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
}

/** The type that the function given to `@Field` returned. */
export function typeOfField(stated: unknown, resolve: Resolve): TypeRef {
  const inner = (part: unknown): TypeRef => typeOfField(part, resolve);
  if (typeof stated === 'function') return resolve(stated);
  if (isArray(stated)) {
    if (stated.length === 0) return { kind: 'array', item: UNKNOWN };
    if (stated.every(isLiteral)) return { kind: 'literals', values: [...stated] };
    if (stated.length === 1) return { kind: 'array', item: inner(stated[0]) };
    return { kind: 'tuple', items: stated.map(inner) };
  }
  if (isPlainObject(stated)) {
    const values = enumValues(stated);
    if (values.length > 0 && values.every(isLiteral)) return { kind: 'literals', values, members: stated };
    if ('set' in stated) return { kind: 'set', item: inner(stated.set) };
    if ('record' in stated) return { kind: 'record', key: STRING, value: inner(stated.record) };
    if (isArray(stated.map)) return { kind: 'map', key: inner(stated.map[0]), value: inner(stated.map[1]) };
  }
  throw new GenerationFailure({
    code: 'INVALID_DECORATOR',
    reason: `@Field's function gave ${show(stated)} where a type belongs`,
    fix: 'Return a class, an enum, [Item], { set: Item }, { map: [Key, Value] } or { record: Value }; if it is undefined, look for a circular import',
  });
}
