import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import type { TypeToken } from '../../core/model/type-token';
import { cached } from '../../core/support/cache';
import { isArray, isObject } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { SchemaDocument } from './document';
import { DocumentTypes } from './document-types';

const documents = new WeakMap<object, DocumentTypes>();
const [ANY_VALUE, NO_VALUE] = [{}, { enum: [] }];

/**
 * Turns a JSON Schema, or one schema within an OpenAPI document, into a type that the generator's methods take.
 * `pointer` is written as in a `$ref`. Only what a call reaches is read, and nothing is fetched.
 *
 * @example
 * EntityGenerator.create(jsonSchema<Pet>(openApi, '#/components/schemas/Pet'));
 */
export function jsonSchema<T = unknown>(document: object | boolean, pointer?: string): TypeToken<T> {
  if (typeof document === 'boolean') return jsonSchema(document ? ANY_VALUE : NO_VALUE, pointer);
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
  const types = cached(documents, document, () => new DocumentTypes(new SchemaDocument(document)));
  const schema = types.document.at(pointer ?? '#');
  const within = ['schema', 'content', 'requestBody', 'responses'].find((key) =>
    isObject(valueAt(schema.value, [key])),
  );
  if (pointer && within) {
    throw invalidArgument(
      `${pointer} is no schema, but a part of the API that holds one.\nPoint further in, through ${show(within)}, as far as the key "schema".`,
    );
  }
  return types.typeOf<T>(schema);
}
