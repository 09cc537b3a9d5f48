import { show } from '../../core/errors/show';
import { isAbsent, isObject } from '../../core/support/guards';
import { invalidSchema, type Located, type SchemaDocument } from '../../sources/json-schema/document';

/** The object or list under a key, which a reference may stand for. Undefined if there is none. */
export function partAt(holder: Located, key: string, document: SchemaDocument): Located | undefined {
  const child = document.child(holder, key);
  if (isAbsent(child.value)) return undefined;
  const part = document.followed(child);
  if (isObject(part.value)) return part;
  throw invalidSchema(part.pointer, `it is ${show(part.value)}`, 'Write an object there');
}

/** The keys of the object or list under a key, less its extensions, and a way to read each. */
export function entriesAt(
  holder: Located,
  key: string,
  document: SchemaDocument,
): Map<string, () => Located> {
  const table = partAt(holder, key, document);
  const names = Object.keys(table?.value ?? {}).filter((name) => !name.startsWith('x-'));
  // YAML gives null for a key with nothing under it.
  const read = (name: string): Located =>
    partAt(table!, name, document) ?? { ...document.child(table!, name), value: {} };
  return new Map(names.map((name) => [name, () => read(name)]));
}
