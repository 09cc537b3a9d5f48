const MAX_TEXT_LENGTH = 60;
const MAX_ITEMS = 5;

/** A short, one-line picture of any value. It calls none of the value's own methods. */
export function show(value: unknown, depth: number = 2): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value);
    case 'bigint':
      return `${value}n`;
    case 'function':
      return value.name || '() => …';
    case 'object':
      return value === null ? 'null' : showObject(value, depth);
    default:
      return String(value);
  }
}

function showObject(value: object, depth: number): string {
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object RegExp]') return RegExp.prototype.toString.call(value);
  if (tag === '[object Date]') {
    const time = Date.prototype.getTime.call(value);
    return Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString();
  }
  if (Array.isArray(value)) return depth === 0 ? '[…]' : `[${some(value, (item) => show(item, depth - 1))}]`;

  const name = className(value);
  const prefix = name === 'Object' ? '' : `${name} `;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
  if (fields.length === 0) return `${prefix}{}`;
  if (depth === 0) return `${prefix}{…}`;
  return `${prefix}{ ${some(fields, ([key, field]) => `${key}: ${field.get ? '…' : show(field.value, depth - 1)}`)} }`;
}

function some<T>(items: readonly T[], showItem: (item: T) => string): string {
  return [...items.slice(0, MAX_ITEMS).map(showItem), ...(items.length > MAX_ITEMS ? ['…'] : [])].join(', ');
}

export function className(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null;
  // A class decorator may put a class with no name in place of its own.
  return prototype === null ? 'Object' : prototype.constructor?.name || className(prototype);
}

/** The message of whatever user code threw. */
export function showThrown(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? JSON.stringify(message) : show(thrown);
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction: string = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** `toLocaleString` would load the locale data, which takes longer than a first call. */
export function withCommas(count: number): string {
  return String(count).replace(/(?<=^-?\d+)(?=(?:\d{3})+(?:\.|$))/g, ',');
}

export function countOf(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}
