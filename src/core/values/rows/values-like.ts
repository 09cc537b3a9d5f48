import type { Row } from '../../model/row';
import type { SqlKind } from '../../model/sql/expression';
import { isArray, isObject, isPlainObject } from '../../support/guards';

/** A demand on a document or an interval is only an example. Several are combined, and a unique column needs more like them. */
export function* valuesLike(
  examples: readonly unknown[],
  kind: SqlKind,
  walk: { next: number } | undefined,
  steps: number,
): Generator<unknown, void> {
  if (examples.length === 0) return;
  const all = kind === 'json' ? [examples.reduce((all, each) => mergedDocuments(all, each))] : examples;
  if (examples.length > 1) yield* all;
  for (let step = 0; walk && step < steps; step++) {
    const count = ++walk.next;
    for (const each of all) {
      if (kind === 'json')
        yield isPlainObject(each) ? { key: count, ...each } : isArray(each) ? [...each, count] : count;
      else yield* [count, -count].map((change) => `${parseFloat(String(each)) + change} seconds`);
    }
  }
}

/** Documents for a test that only the database can work out. Each has a value at every path, such as `$.a.b`, among the clues. */
export function documentsFrom(clues: readonly unknown[]): unknown[] {
  const paths = clues.filter((each) => typeof each === 'string' && /^\$(\.\w+)+$/.test(each)) as string[];
  const values = [...clues.filter((each) => !paths.includes(each as string)), 'value', 1, [], {}];
  const at = (path: string, value: unknown): unknown =>
    path
      .split('.')
      .slice(1)
      .reduceRight((inner, key) => ({ [key]: inner }), value);
  const filled = values.map((value) =>
    paths.reduce((all, path) => mergedDocuments(all, at(path, value)), {} as unknown),
  );
  return [{}, [], { key: 'value' }, ['value'], 'value', 1, true, ...(paths.length > 0 ? filled : [])];
}

/** A member that holds its own `key` is only known to be there, and gives way to any other example. */
function mergedDocuments(one: unknown, other: unknown, key?: string): unknown {
  if (!isPlainObject(one) || !isPlainObject(other))
    return one !== undefined && (other === undefined || other === key || (isObject(one) && !isObject(other)))
      ? one
      : other;
  return Object.fromEntries(
    Object.keys({ ...one, ...other }).map((name) => [
      name,
      mergedDocuments(own(one, name), own(other, name), name),
    ]),
  );
}

function own(document: Row, name: string): unknown {
  return Object.hasOwn(document, name) ? document[name] : undefined;
}
