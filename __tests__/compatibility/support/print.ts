import { types } from 'node:util';

const WIDTH = 100;

/**
 * A value as text. `util.inspect` and Jest's printer may change their output, and the recordings must outlast them.
 * `Cycle(n)` is the object that lies n levels up.
 */
export function print(value: unknown, ancestors: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'Function';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (ancestors.includes(value)) return `Cycle(${ancestors.indexOf(value) + 1})`;

  const name = (Object.getPrototypeOf(value) as object | null)?.constructor.name ?? 'NoPrototype';
  const inner = (part: unknown) => print(part, [value, ...ancestors]);
  if (types.isDate(value)) return `Date(${value.toJSON()})`;
  if (types.isUint8Array(value)) return `${name}(${Buffer.from(value).toString('hex')})`;
  if (Array.isArray(value)) return group('[', Array.from(value, inner), ']');
  if (types.isSet(value)) return group('Set [', Array.from(value, inner), ']');
  if (types.isMap(value)) return group('Map [', Array.from(value, inner), ']');
  const members = Object.entries(value).map(([key, part]) => `${key}: ${inner(part)}`);
  return group(name === 'Object' ? '{' : `${name} {`, members, '}');
}

function group(open: string, parts: string[], close: string): string {
  const line = open + parts.join(', ') + close;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${parts.join(',\n').replace(/^/gm, '  ')}\n${close}`;
}
