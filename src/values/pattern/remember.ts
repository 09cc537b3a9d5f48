/** The value under `key`, made on first use. A cache that reaches `capacity` starts afresh. */
export function remember<K, V>(cache: Map<K, V>, key: K, make: () => V, capacity?: number): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    if (cache.size === capacity) cache.clear();
    cache.set(key, value);
  }
  return value;
}
