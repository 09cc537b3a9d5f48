import { type Class, classOf, isClass } from '../../support/class';
import { sourceText } from '../../support/class-source';
import { isAbsent, isArray, isDate, isMap, isObject, isPlainObject, isSet } from '../../support/guards';
import { buildModel } from '../build-model';
import { classType } from '../object-type';
import { once } from '../../support/cache';
import { STRING, type TypeRef, UNKNOWN } from '../type-model';

const FUNCTION: TypeRef = {
  kind: 'unsupported',
  reason: 'it is a function, or a class imported as a type only',
};

// By name, since a class may come from another realm or be replaced by fake timers.
const BUILT_IN: ReadonlyMap<string, TypeRef> = new Map<string, TypeRef>([
  ['String', STRING],
  ['Number', { kind: 'number' }],
  ['BigInt', { kind: 'bigint' }],
  ['Boolean', { kind: 'boolean' }],
  ['Date', { kind: 'date' }],
  ['Uint8Array', { kind: 'bytes' }],
  ['Object', UNKNOWN],
  ['Array', { kind: 'array', item: UNKNOWN }],
  ['Set', { kind: 'set', item: UNKNOWN }],
  ['Map', { kind: 'map', key: STRING, value: UNKNOWN }],
]);

/** The type that a constructor stands for: `String`, `Date`, or a user's class. */
export function typeOfConstructor(constructor: Class<unknown>): TypeRef {
  if (constructor === Function) return FUNCTION;
  if (constructor === Date || 'UTC' in constructor) return BUILT_IN.get('Date')!;
  if (typeof Buffer !== 'undefined' && constructor === Buffer) return { kind: 'buffer' };
  // A proxy has no source either, so only the platform's own names count.
  const platform = constructor.name in globalThis;
  const isGlobal = platform && (globalThis as Record<string, unknown>)[constructor.name] === constructor;
  if (isGlobal || (platform && /\{\s*\[native code\]\s*\}$/.test(sourceText(constructor)))) {
    return BUILT_IN.get(constructor.name) ?? { kind: 'unsupported', reason: `it is a ${constructor.name}` };
  }
  return isClass(constructor) ? classType(constructor) : FUNCTION;
}

/** An enum's members in order, without the reverse entries of a numeric enum. */
export function enumValues(enumObject: object): unknown[] {
  const members = enumObject as Record<string, unknown>;
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  if (isArray(enumObject)) return [...enumObject];
  return Object.entries(members).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
}

/** What a `design:type` entry says. SWC puts the enum object itself there. */
export function typeOfDesign(design: unknown): TypeRef {
  if (typeof design === 'function') return typeOfConstructor(design);
  return isPlainObject(design) ? { kind: 'literals', values: enumValues(design) } : UNKNOWN;
}

/** The type that an initial value shows. */
export function typeOfValue(value: unknown, depth: number = 0): TypeRef {
  if (isAbsent(value) || depth > 8) return UNKNOWN;
  const inner = (item: unknown): TypeRef => typeOfValue(item, depth + 1);
  if (typeof value === 'function') return FUNCTION;
  if (isDate(value)) return { kind: 'date' };
  if (isArray(value)) return { kind: 'array', item: inner(value[0]) };
  if (isSet(value)) return { kind: 'set', item: inner([...value][0]) };
  if (isMap(value)) {
    const [key = '', item] = [...value][0] ?? [];
    return { kind: 'map', key: inner(key), value: inner(item) };
  }
  if (isPlainObject(value)) return typeOfLiteral(value, inner);
  const constructor = classOf(isObject(value) ? value : (Object(value) as object));
  return constructor ? typeOfConstructor(constructor) : UNKNOWN;
}

function typeOfLiteral(value: Record<string, unknown>, inner: (item: unknown) => TypeRef): TypeRef {
  if (Object.keys(value).length === 0) return { kind: 'record', key: STRING, value: UNKNOWN };
  const model = once(() => {
    const properties = Object.entries(value).map(([name, item]) => ({ name, type: inner(item) }));
    return buildModel('Object', undefined, { properties, open: true, source: 'its initial value' });
  });
  return { kind: 'object', name: 'Object', class: undefined, model };
}
