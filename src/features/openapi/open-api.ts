import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import type { TypeToken } from '../../core/model/type-token';
import { isArray, isObject } from '../../core/support/guards';
import { SchemaDocument } from '../../sources/json-schema/document';
import { ApiDocument } from './api-document';
import { requestBodyOf, responseOf } from './bodies';
import { handle } from './mock/handle';
import type { HandleOptions } from './mock/handle-options';
import { files } from './on-demand';

/**
 * An OpenAPI document. An operation is named by its `operationId`, or as in `'GET /users/{id}'`. A type argument only
 * types the result, and is not checked against the schema.
 */
export interface OpenApi {
  /** The type of a schema that the document names, with all of its members. */
  readonly schema: <T = unknown>(name: string) => TypeToken<T>;
  /** The type of an operation's request body, without its `readOnly` members. */
  readonly request: <T = unknown>(operation: string) => TypeToken<T>;
  /** The type of a response's body, without its `writeOnly` members. The status is the first success unless given. */
  readonly response: <T = unknown>(operation: string, status?: number | 'default') => TypeToken<T>;
  /**
   * Answers a request with a realistic, valid body, which is the same for the same URL. Gives undefined if no operation
   * matches.
   *
   * @example
   * http.all('*', ({ request }) => api.handle(request));
   */
  readonly handle: (request: Request, options?: HandleOptions) => Promise<Response | undefined>;
}

/**
 * Reads a parsed Swagger 2.0 or OpenAPI 3.0 to 3.2 document. Only what a call reaches is read, and nothing is fetched.
 *
 * @example
 * EntityGenerator.create(openApi(document).request('createUser'));
 */
export function openApi(document: object): OpenApi {
  if (!isObject(document) || isArray(document)) {
    throw invalidArgument(
      `openApi needs a parsed document, but got ${show(document)}.\nPass the object, or give its path to loadOpenApi.`,
    );
  }
  return apiOf(new SchemaDocument(document));
}

/**
 * Reads a document from a JSON or YAML file, with the local files that it refers to. Nothing is fetched.
 *
 * @example
 * const api = await loadOpenApi('openapi.yaml');
 */
export function loadOpenApi(path: string | URL): Promise<OpenApi> {
  return Promise.resolve().then(() => apiOf(files().readDocument(path)));
}

function apiOf(document: SchemaDocument): OpenApi {
  const api = new ApiDocument(document);
  return {
    schema: (name) => api.typeOf(api.schemaNamed(name), 'schema'),
    request: (name) => {
      const operation = api.operationNamed(name);
      const schema = requestBodyOf(operation, document)?.schema;
      if (schema) return api.typeOf(schema, 'request');
      throw invalidArgument(
        `${operation.label} has no schema for a request body.\nName an operation that has one, or add one at ${operation.part.pointer}.`,
      );
    },
    response: (name, status) => {
      const operation = api.operationNamed(name);
      const { body, part, key } = responseOf(operation, status, document);
      if (body?.schema) return api.typeOf(body.schema, 'response');
      throw invalidArgument(
        `The ${key} response of ${operation.label} has no schema for a body.\nName a status that has one, or add one at ${part.pointer}.`,
      );
    },
    handle: (request, options) => handle(api, request, options),
  };
}
