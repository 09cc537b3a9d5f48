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
  const all = kind === 'json' ? [examples.reduce(mergedDocuments)] : examples;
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

function mergedDocuments(one: unknown, other: unknown): unknown {
  if (!isPlainObject(one) || !isPlainObject(other)) return isObject(one) && !isObject(other) ? one : other;
  const keys = Object.keys({ ...one, ...other });
  return Object.fromEntries(
    keys.map((key) => [key, Object.hasOwn(other, key) ? mergedDocuments(one[key], other[key]) : one[key]]),
  );
}
