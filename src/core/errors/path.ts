/** A property name, or a position in a collection. */
export type PathSegment = string | number;

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Extends `orders[0]` to `orders[0].code`. A name that is not an identifier is quoted. */
export function extendPath(path: string, segment: PathSegment): string {
  if (typeof segment === 'number' || !IDENTIFIER.test(segment)) return `${path}[${JSON.stringify(segment)}]`;
  return path === '' ? segment : `${path}.${segment}`;
}

export function formatPath(root: string, segments: readonly PathSegment[]): string {
  return segments.reduce<string>(extendPath, root);
}

/** The override that reaches a path: `{ orders: [{ code: ... }] }`. */
export function sketchOverride(segments: readonly PathSegment[]): string {
  return segments.reduceRight<string>((inner, segment) => {
    if (typeof segment === 'number') return `[${inner}]`;
    return `{ ${IDENTIFIER.test(segment) ? segment : JSON.stringify(segment)}: ${inner} }`;
  }, '...');
}
