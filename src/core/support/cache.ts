/** Calls `compute` on first use only. */
export function once<T>(compute: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

interface Cache<Key, Value> {
  readonly size?: number;
  clear?(): void;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The entry for `key`, computed and stored if there is none. A cache that reaches `capacity` starts afresh. */
export function cached<Key, Value>(
  cache: Cache<Key, Value>,
  key: Key,
  compute: () => Value,
  capacity: number = Infinity,
): Value {
  let value = cache.get(key);
  if (value === undefined) {
    value = compute();
    if (cache.size === capacity) cache.clear?.();
    cache.set(key, value);
  }
  return value;
}
