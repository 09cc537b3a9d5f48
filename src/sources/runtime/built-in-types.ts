import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import type { Class } from '../../core/support/class';
import { sourceText } from '../../core/support/class-source';
import { strictFormOf } from './strict-built-ins';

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

/** The type that one of the platform's constructors stands for. Undefined for a user's class. */
export function builtInType(constructor: Class): TypeRef | undefined {
  if (constructor === Date || 'UTC' in constructor) return BUILT_IN.get('Date');
  if (typeof Buffer !== 'undefined' && constructor === Buffer) return { kind: 'buffer' };
  // A proxy has no source either, so only the platform's own names count.
  if (!(constructor.name in globalThis)) return undefined;
  const isGlobal = (globalThis as Record<string, unknown>)[constructor.name] === constructor;
  if (!isGlobal && !/\{\s*\[native code\]\s*\}$/.test(sourceText(constructor))) return undefined;
  return (
    BUILT_IN.get(constructor.name) ?? {
      kind: 'unsupported',
      reason: `it is of the built-in type ${constructor.name}`,
      builtIn: constructor.name,
      strictly: strictFormOf(constructor),
    }
  );
}
