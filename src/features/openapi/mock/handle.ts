import { EntityGeneratorError, invalidArgument } from '../../../core/errors/errors';
import { formatPath } from '../../../core/errors/path';
import { show } from '../../../core/errors/show';
import { issuesOf } from '../../../core/model/parser';
import { rootType } from '../../../core/model/root-type';
import { childKey, keyOfText } from '../../../core/random/stream';
import { unlessThrown } from '../../../core/support/attempt';
import { isObject } from '../../../core/support/guards';
import type { ApiDocument } from '../api-document';
import { type ApiBody, isJsonType, requestBodyOf, responseOf, responsesOf } from '../bodies';
import type { ApiOperation } from '../operations';
import { checkedHandleOptions, type HandleOptions } from './handle-options';
import { mockBody } from './mock-body';
import { findRoute } from './routes';

/** Why a request's body is refused, and the statuses that suit that, the best first. */
interface BodyRefusal {
  readonly statuses: readonly number[];
  readonly issues: readonly { readonly path: string; readonly message: string }[];
}

const WITHOUT_BODY = [204, 205, 304];

export async function handle(
  api: ApiDocument,
  request: Request,
  options: HandleOptions = {},
): Promise<Response | undefined> {
  if (!isObject(request) || typeof request.clone !== 'function' || typeof request.method !== 'string')
    throw invalidArgument(
      `handle needs a fetch Request, but got ${show(request)}.\nPass one, as in handle(new Request(url)).`,
    );
  const { settings, status, overrides, baseUrl } = checkedHandleOptions(options, api);
  const url = new URL(request.url);
  const route = findRoute(api, request.method.toUpperCase(), url, baseUrl);
  if (route === undefined) return undefined;

  const { operation } = route;
  const refusal = status.has(operation) ? undefined : await refusalOf(request, operation, api);
  const refusedWith = refusal && documentedStatus(refusal.statuses, operation, api);
  if (refusal && !refusedWith)
    return Response.json(
      { message: 'The request body is invalid.', issues: refusal.issues },
      { status: 400 },
    );
  const response = responseOf(operation, refusedWith ?? status.get(operation), api.document);
  const { body } = response;
  if (body === undefined || WITHOUT_BODY.includes(response.status) || operation.method === 'HEAD')
    return new Response(null, { status: response.status });

  url.searchParams.sort();
  const seed =
    childKey(keyOfText(`${route.segments.join('/')}${url.search}`), (settings.seed ?? 0) % 2 ** 31) >>> 0;
  const given = refusal ? undefined : overrides.get(operation);
  const value = body.schema
    ? mockBody(api.typeOf(body.schema, 'response'), {
        route,
        status: response.status,
        overrides: given,
        settings: { ...settings, seed },
      })
    : (given ?? body.example());
  return new Response(written(value, body, operation), {
    status: response.status,
    headers: { 'content-type': body.mediaType },
  });
}

async function refusalOf(
  request: Request,
  operation: ApiOperation,
  api: ApiDocument,
): Promise<BodyRefusal | undefined> {
  const body = requestBodyOf(operation, api.document);
  // A browser cannot send a body with these, whatever the document asks for.
  if (!body?.schema || !isJsonType(body.mediaType) || /^(?:GET|HEAD)$/.test(operation.method))
    return undefined;
  // `fetch` calls a string plain text unless it is told otherwise.
  const sentAs = request.headers.get('content-type') ?? 'text/plain';
  if (!isJsonType(sentAs) && !(body.isOnlyType && sentAs.startsWith('text/plain'))) return undefined;
  const text = await request.clone().text();
  if (text === '' && !body.isRequired) return undefined;
  const sent = unlessThrown((): unknown => JSON.parse(text));
  if (sent === undefined) return { statuses: [400, 422], issues: [{ path: '', message: 'must be JSON' }] };
  const { parser } = rootType('handle', [api.typeOf(body.schema, 'request')]);
  const issues = issuesOf(parser!(sent)).map(({ segments, message }) => ({
    path: formatPath('', segments),
    message,
  }));
  return issues.length > 0 ? { statuses: [422, 400], issues } : undefined;
}

/** A `default` response only counts as an error's where a success is listed beside it. */
function documentedStatus(
  statuses: readonly number[],
  operation: ApiOperation,
  api: ApiDocument,
): number | undefined {
  const keys = [...responsesOf(operation, api.document).keys()];
  const hasGeneral =
    keys.includes('4XX') || (keys.includes('default') && keys.some((key) => /^[23]/.test(key)));
  return statuses.find((status) => keys.includes(String(status))) ?? (hasGeneral ? 400 : undefined);
}

function written(value: unknown, { mediaType, example }: ApiBody, { label }: ApiOperation): string {
  if (isJsonType(mediaType)) return JSON.stringify(value === undefined ? {} : value);
  const text = isObject(value) ? example() : (value ?? '');
  if (typeof text === 'string' || typeof text === 'number' || typeof text === 'boolean') return String(text);
  throw new EntityGeneratorError(
    'UNSUPPORTED_TYPE',
    `Cannot answer ${label}: an object or a list cannot be written as ${mediaType}.\nGive the response an example that is a string, or answer it in a handler of your own.`,
  );
}
