import { invalidArgument } from '../../core/errors/errors';
import { listOf, show } from '../../core/errors/show';
import { cached } from '../../core/support/cache';
import { isAbsent, isArray } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import type { Located, SchemaDocument } from '../../sources/json-schema/document';
import type { ApiOperation } from './operations';
import { entriesAt } from './parts';

/** The body of a request or a response, in one of its media types: JSON, if it has that. */
export interface ApiBody {
  readonly mediaType: string;
  readonly schema: Located | undefined;
  readonly example: () => unknown;
  /** The body comes in no other media type. */
  readonly isOnlyType: boolean;
}

export interface ApiResponse {
  /** As the document has it: `200`, `4XX` or `default`. */
  readonly key: string;
  readonly status: number;
  readonly part: Located;
  readonly body: ApiBody | undefined;
}

const JSON_TYPE = 'application/json';

/** An operation that lists no success may be gone, or not there yet. */
const USUAL_STATUSES = [/^2/, /^3/, /^default$/, /^(?:410|501)$/];

const forms = new WeakMap<ApiOperation, Located>();

export function isJsonType(mediaType: string): boolean {
  return /^[^;]*[/+]json\s*(?:;|$)/i.test(mediaType);
}

export function requestBodyOf(
  operation: ApiOperation,
  document: SchemaDocument,
): (ApiBody & { readonly isRequired: boolean }) | undefined {
  const parameters = [operation.part, operation.pathItem].flatMap((holder) =>
    [...entriesAt(holder, 'parameters', document).values()].map((read) => read()),
  );
  const sentIn = (place: string): Located[] =>
    parameters.filter(({ value }) => valueAt(value, ['in']) === place);
  const written = document.child(operation.part, 'requestBody');
  const holder = isAbsent(written.value) ? sentIn('body')[0] : document.followed(written);
  const fields = sentIn('formData');
  if (holder === undefined && fields.length > 0) {
    const schema = cached(forms, operation, () => formOf(fields, operation));
    return {
      mediaType: 'multipart/form-data',
      schema,
      example: () => undefined,
      isOnlyType: true,
      isRequired: false,
    };
  }
  const body = holder && bodyOf(holder, mediaTypesOf(operation, 'consumes', document), document);
  return body && { ...body, isRequired: valueAt(holder.value, ['required']) === true };
}

/** The keys of an operation's responses, in capitals except for `default`. */
export function responsesOf(operation: ApiOperation, document: SchemaDocument): Map<string, () => Located> {
  const entries = [...entriesAt(operation.part, 'responses', document)];
  return new Map(entries.map(([key, read]) => [key.replace(/xx$/, 'XX'), read]));
}

/** The response that the document gives for a status. With none, it is the first success. */
export function responseOf(operation: ApiOperation, status: unknown, document: SchemaDocument): ApiResponse {
  const responses = responsesOf(operation, document);
  const keys = [...responses.keys()];
  const asked = typeof status === 'number' || typeof status === 'string' ? String(status) : '';
  const wanted =
    status === undefined
      ? USUAL_STATUSES.flatMap((form) => keys.filter((key) => form.test(key)))
      : /^[1-5]\d\d$/.test(asked)
        ? [asked, `${asked[0]}XX`, 'default']
        : [asked];
  const key = wanted.find((each) => responses.has(each));
  // Many an operation lists only its errors.
  if (key === undefined && status === undefined)
    return { key: '200', status: 200, part: operation.part, body: undefined };
  if (key === undefined) {
    const fix = keys.length > 0 ? `Use ${listOf(keys, 'or')}, or add` : 'Add';
    throw invalidArgument(
      `${operation.label} has no response for the status ${show(status)}.\n${fix} one at ${operation.part.pointer}/responses.`,
    );
  }
  const part = responses.get(key)!();
  const body = bodyOf(part, mediaTypesOf(operation, 'produces', document), document);
  return { key, status: Number(asked) || Number(key.replace('XX', '00')) || 200, part, body };
}

/** Swagger 2.0 has one schema, and lists its media types on the operation or the document. */
function bodyOf(holder: Located, listed: readonly string[], document: SchemaDocument): ApiBody | undefined {
  const content = entriesAt(holder, 'content', document);
  const schemaIn = (part: Located, key: string): Located | undefined =>
    isAbsent(valueAt(part.value, [key])) ? undefined : document.child(part, key);
  const hasSchema = (type: string): boolean =>
    schemaIn(content.get(type)?.() ?? holder, 'schema') !== undefined;
  const types = content.size > 0 ? [...content.keys()] : schemaIn(holder, 'schema') ? listed : [];
  const rank = (type: string): number =>
    (hasSchema(type) ? 0 : 4) + (type === JSON_TYPE ? 0 : isJsonType(type) ? 1 : type.includes('*') ? 2 : 3);
  const [type] = types.toSorted((one, other) => rank(one) - rank(other));
  if (type === undefined) return undefined;
  const media = content.get(type)?.() ?? holder;
  const example = (): unknown => {
    const [first] = content.size > 0 ? entriesAt(media, 'examples', document).values() : [];
    const named = first?.().value;
    return (
      valueAt(media.value, ['example']) ??
      valueAt(named, ['dataValue']) ??
      valueAt(named, ['value']) ??
      valueAt(media.value, ['examples', type])
    );
  };
  const mediaType = type.replace(/^(?:\*|application)\/\*.*/, JSON_TYPE).replace(/^text\/\*/, 'text/plain');
  return {
    mediaType,
    schema: schemaIn(media, 'schema'),
    example,
    isOnlyType: types.every((each) => each === type || isJsonType(each)),
  };
}

function mediaTypesOf({ part }: ApiOperation, key: string, document: SchemaDocument): string[] {
  const listed = valueAt(part.value, [key]) ?? valueAt(document.root.value, [key]);
  return isArray(listed) && listed.length > 0 ? listed.map(String) : [JSON_TYPE];
}

/** Swagger 2.0 describes a form as parameters, each of which is a schema but for `required`. */
function formOf(fields: readonly Located[], { part }: ApiOperation): Located {
  const written = fields.map(({ value }) => value as { readonly name: string; readonly required?: unknown });
  // The operation's own come first, and replace those of its path.
  const all = written.filter((field) => field === written.find(({ name }) => name === field.name));
  const properties = Object.fromEntries(all.map((field) => [field.name, { ...field, required: undefined }]));
  const required = all.filter((field) => field.required === true).map(({ name }) => name);
  return {
    value: { type: 'object', properties, required },
    pointer: `${part.pointer}/parameters`,
    base: part.base,
  };
}
