/** A Map that costs next to nothing while it holds one entry, as it does for most static calls. */
export class SmallMap<Key, Value> {
  private firstKey: Key | undefined;
  private firstValue: Value | undefined;
  private others: Map<Key, Value> | undefined;

  get(key: Key): Value | undefined {
    return key === this.firstKey ? this.firstValue : this.others?.get(key);
  }

  set(key: Key, value: Value): Value {
    if (this.firstKey === undefined || key === this.firstKey) {
      this.firstKey = key;
      this.firstValue = value;
    } else {
      (this.others ??= new Map<Key, Value>()).set(key, value);
    }
    return value;
  }

  copy(copyValue: (value: Value) => Value): SmallMap<Key, Value> {
    const copy = new SmallMap<Key, Value>();
    if (this.firstKey !== undefined) copy.set(this.firstKey, copyValue(this.firstValue as Value));
    for (const [key, value] of this.others ?? []) copy.set(key, copyValue(value));
    return copy;
  }
}
