/** Source text that we wrote ourselves. Every plain string is the user's, and is quoted. */
export class Code {
  constructor(readonly text: string) {}
}

/** A value as a one-line expression that compiles under any `target` and `lib`. */
export function toSource(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (value === undefined) return 'undefined';
  if (typeof value === 'number') return String(value);
  if (Array.isArray(value)) return `[${value.map(toSource).join(',')}]`;
  if (typeof value === 'object' && value !== null) {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return `{${fields.map(([key, field]) => `${key}:${toSource(field)}`).join(',')}}`;
  }
  return onOneLine(JSON.stringify(value));
}

/** The same for plain data, as one string that is parsed at run time. */
export function toJsonSource(value: unknown): string {
  return `JSON.parse('${onOneLine(JSON.stringify(value)).replace(/[\\']/g, '\\$&')}')`;
}

/** JSON leaves these alone, but TypeScript counts them as line breaks. */
function onOneLine(json: string): string {
  return json.replace(
    /[\u0085\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
