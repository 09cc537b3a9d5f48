import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import type { TypeToken } from '../../core/model/type-token';
import { cached } from '../../core/support/cache';
import { isArray, isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { type Located, SchemaDocument } from './document';
import { SchemaReader } from './schema-reader';
import { SchemaToken } from './token';

const readers = new WeakMap<object, SchemaReader>();
const tokens = new WeakMap<Located, SchemaToken>();

/**
 * Turns a JSON Schema, or one schema within an OpenAPI document, into a type that the generator's methods take.
 * `pointer` is written as in a `$ref`. Only what a call reaches is read, and nothing is fetched.
 *
 * @example
 * EntityGenerator.create(jsonSchema<Pet>(openApi, '#/components/schemas/Pet'));
 */
export function jsonSchema<T = unknown>(document: object, pointer?: string): TypeToken<T> {
  if (!isObject(document) || isArray(document)) {
    throw invalidArgument(
      `jsonSchema needs a schema or an OpenAPI document, but got ${show(document)}.\nPass the parsed object, not its text or its path.`,
    );
  }
  if (typeof (pointer ?? '') !== 'string' || (!pointer && (document.openapi ?? document.swagger))) {
    throw invalidArgument(
      `jsonSchema needs a pointer to one schema of the document, but got ${show(pointer)}.\nPass one such as '#/components/schemas/Pet'.`,
    );
  }
  const reader = cached(readers, document, () => new SchemaReader(new SchemaDocument(document)));
  const schema = reader.document.at(pointer ?? '#');
  const within = ['schema', 'content', 'requestBody', 'responses'].find((key) =>
    isObject(valueAt(schema.value, [key])),
  );
  if (pointer && within) {
    throw invalidArgument(
      `${pointer} is no schema, but a part of the API that holds one.\nPoint further in, through ${show(within)}, as far as the key "schema".`,
    );
  }
  return cached(
    tokens,
    schema,
    () => new SchemaToken(() => reader.factsOf(schema)),
  ) as unknown as TypeToken<T>;
}
