import { unlessThrown } from '../../core/support/attempt';
import { isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { keyOfStep, type Located, type SchemaDocument } from './document';

const DEFINED = /\/(?:schemas|definitions|\$defs)\/([^/]+)$/;
/** A whole file, or a key at the top of one. */
const IN_FILE = /(?:([^/#]+)\.\w+#|[^#]#\/([^/]+))$/;

const aliases = new WeakMap<SchemaDocument, Map<Located, string>>();

/** The schemas that an API's document defines, by name. */
export function definitionsIn(document: SchemaDocument): Map<string, Located> {
  const pointer = valueAt(document.root.value, ['components', 'schemas'])
    ? '#/components/schemas'
    : '#/definitions';
  const holder = unlessThrown(() => document.followed(document.at(pointer)));
  const names = isObject(holder?.value) ? Object.keys(holder.value) : [];
  return new Map(names.map((name) => [name, document.child(holder!, name)]));
}

/** The name under which a document defines a schema. One in another file has the name that the main file gives it, if any. */
export function nameOf(schema: Located, document: SchemaDocument): string | undefined {
  if (!isObject(schema.value)) return undefined;
  const [file, fragment] = [
    schema.pointer.indexOf('#') + 1,
    schema.pointer.slice(schema.pointer.indexOf('#')),
  ];
  const defined = DEFINED.exec(fragment)?.[1];
  if (schema.pointer.slice(0, file) === document.root.pointer) return defined;
  const [, stem, key] = IN_FILE.exec(schema.pointer) ?? [];
  return aliasesIn(document).get(schema) ?? defined ?? stem ?? (key && keyOfStep(key));
}

function aliasesIn(document: SchemaDocument): Map<Located, string> {
  if (!aliases.has(document)) {
    const entries = [...definitionsIn(document)].map(
      ([name, each]) => [document.followed(each), name] as const,
    );
    aliases.set(document, new Map(entries.toReversed()));
  }
  return aliases.get(document)!;
}
