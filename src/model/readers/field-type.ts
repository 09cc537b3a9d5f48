import { isArray, isPlainObject } from '../../support/guards';
import { Refusal } from '../../errors/refusal';
import { show } from '../../errors/show';
import { STRING, type TypeRef, UNKNOWN } from '../type-model';
import { enumValues, typeOfConstructor } from '../classes/runtime-type';

function isLiteral(value: unknown): boolean {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
}

/** The type that the function given to `@Field` returned. */
export function typeOfField(stated: unknown): TypeRef {
  if (typeof stated === 'function') return typeOfConstructor(stated);
  if (isArray(stated)) {
    if (stated.length === 0) return { kind: 'array', item: UNKNOWN };
    if (stated.every(isLiteral)) return { kind: 'literals', values: [...stated] };
    if (stated.length === 1) return { kind: 'array', item: typeOfField(stated[0]) };
    return { kind: 'tuple', items: stated.map(typeOfField) };
  }
  if (isPlainObject(stated)) {
    const values = enumValues(stated);
    if (values.length > 0 && values.every(isLiteral)) return { kind: 'literals', values, members: stated };
    if ('set' in stated) return { kind: 'set', item: typeOfField(stated.set) };
    if ('record' in stated) return { kind: 'record', key: STRING, value: typeOfField(stated.record) };
    if (isArray(stated.map))
      return { kind: 'map', key: typeOfField(stated.map[0]), value: typeOfField(stated.map[1]) };
  }
  throw new Refusal({
    code: 'INVALID_DECORATOR',
    reason: `@Field's function gave ${show(stated)} where a type belongs`,
    fix: 'Return a class, an enum, [Item], { set: Item }, { map: [Key, Value] } or { record: Value }; if it is undefined, look for a circular import',
  });
}
