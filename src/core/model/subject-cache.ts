const known = new WeakSet<object>();
const caches: SubjectCache<unknown>[] = [];
let isCatchingUp = false;

/** What was worked out from the declarations of some subjects. It is dropped when any of those change. */
export class SubjectCache<Value> {
  private entries: WeakMap<object, Value> = new WeakMap<object, Value>();

  constructor() {
    caches.push(this);
  }

  get(key: object): Value | undefined {
    return this.entries.get(key);
  }

  set(key: object, value: Value): void {
    this.entries.set(key, value);
  }

  delete(key: object): void {
    this.entries.delete(key);
  }

  clear(): void {
    this.entries = new WeakMap<object, Value>();
  }
}

export function noteRead(subject: object): void {
  known.add(subject);
}

/** For a source to say that a subject has a new declaration. That is rare after it was read, so all is read again. */
export function noteDeclaration(subject: unknown): void {
  if (!isCatchingUp && known.has(subject as object)) for (const cache of caches) cache.clear();
}

/** Lets go of what was worked out for a subject. It is read again if it is used again. */
export function forgetSubject(subject: object): void {
  for (const cache of caches) cache.delete(subject);
}

/** Makes declarations that were put off until their subject is read, and so are no news. It does not nest. */
export function catchUp(declare: () => void): void {
  if (isCatchingUp) return;
  isCatchingUp = true;
  try {
    declare();
  } finally {
    isCatchingUp = false;
  }
}

/** Has a vendor's storage tell of each entry that these methods add to it. */
export function watchStorage(storage: object, methods: readonly string[]): void {
  const adders = storage as Record<string, (entry: { readonly target: unknown }) => unknown>;
  for (const name of methods) {
    const add = adders[name]!;
    const value = (entry: { readonly target: unknown }): unknown => (
      noteDeclaration(entry.target),
      add.call(storage, entry)
    );
    Object.defineProperty(storage, name, { value, configurable: true, writable: true });
  }
}
