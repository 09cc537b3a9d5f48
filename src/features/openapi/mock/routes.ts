import { unlessThrown } from '../../../core/support/attempt';
import { cached } from '../../../core/support/cache';
import { escapePattern } from '../../../core/support/escape-pattern';
import { isArray } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { matchesPattern } from '../../../core/pattern/guard';
import type { ApiDocument } from '../api-document';
import type { ApiOperation } from '../operations';

export interface RouteMatch {
  readonly operation: ApiOperation;
  /** The path's parameters, in order. */
  readonly parameters: ReadonlyMap<string, string>;
  /** The URL's path beneath its base, decoded. */
  readonly segments: readonly string[];
}

interface Route {
  readonly operation: ApiOperation;
  readonly segments: readonly string[];
  /** The paths of its servers. */
  readonly bases: readonly (readonly string[])[];
}

const PARAMETER = /\{([^{}]*)\}/g;

const routes = new WeakMap<ApiDocument, readonly Route[]>();

/** The operation for a request. A server's host is ignored, as tests and dev servers seldom use it. */
export function findRoute(
  api: ApiDocument,
  method: string,
  url: URL,
  baseUrl: string | undefined,
): RouteMatch | undefined {
  const base = baseUrl === undefined ? undefined : new URL(baseUrl, url);
  if (base && base.origin !== url.origin) return undefined;
  const asked = segmentsOf(url.pathname);
  const candidates = cached(routes, api, () => routesOf(api)).filter(
    ({ operation }) => operation.method === method,
  );
  const choices: ((route: Route) => Route['bases'])[] = base
    ? [() => [segmentsOf(base.pathname)]]
    : [({ bases }) => bases, () => [[]]];
  for (const basesOf of choices)
    for (const route of candidates)
      for (const prefix of basesOf(route)) {
        const segments = asked.slice(prefix.length);
        const parameters = match(prefix, asked.slice(0, prefix.length)) && match(route.segments, segments);
        if (parameters) return { operation: route.operation, parameters, segments };
      }
  return undefined;
}

/** A fixed segment comes before one with a parameter, so `/users/me` wins over `/users/{id}`. */
function routesOf(api: ApiDocument): Route[] {
  const all = api.operations().map((operation) => {
    const segments = segmentsOf(operation.path);
    const order = segments
      .map((each) => (!each.includes('{') ? 0 : /^\{[^{}]*\}$/.test(each) ? 2 : 1))
      .join('');
    return { operation, segments, bases: basesOf(operation, api), order };
  });
  return all.sort((one, other) => Number(one.order > other.order) - Number(one.order < other.order));
}

function basesOf({ part, pathItem }: ApiOperation, { document: { root } }: ApiDocument): string[][] {
  const servers = [part, pathItem, root]
    .map(({ value }) => valueAt(value, ['servers']))
    .filter(isArray)
    .find(({ length }) => length > 0);
  return (servers ?? [{ url: valueAt(root.value, ['basePath']) }]).flatMap((server) => {
    const url = valueAt(server, ['url']);
    if (typeof url !== 'string') return [[]];
    // A variable's default may be a whole address, or several segments.
    const usual = url.replace(PARAMETER, (_, name: string) =>
      String(valueAt(server, ['variables', name, 'default'])),
    );
    const forms = /^(?:\/|[^/]*:\/\/)/.test(url) ? [usual, url] : [usual];
    return forms.map((each) => segmentsOf(each.replace(/^(?:[^/]*:)?\/\/[^/]*|^\.(?=\/|$)/, '')));
  });
}

function segmentsOf(path: string): string[] {
  return path
    .split('/')
    .filter(Boolean)
    .map((each) => unlessThrown(() => decodeURIComponent(each)) ?? each);
}

function match(templates: readonly string[], segments: readonly string[]): Map<string, string> | undefined {
  if (templates.length !== segments.length) return undefined;
  const parameters = new Map<string, string>();
  for (const [index, template] of templates.entries()) {
    const segment = segments[index]!;
    if (!template.includes('{')) {
      if (template === segment) continue;
      return undefined;
    }
    const pieces = template.split(PARAMETER);
    const pattern = new RegExp(
      `^${pieces.map((piece, at) => (at % 2 ? '(.+)' : escapePattern(piece))).join('')}$`,
      's',
    );
    if (!matchesPattern(pattern, segment)) return undefined;
    for (const [at, value] of pattern.exec(segment)!.slice(1).entries())
      parameters.set(pieces[2 * at + 1]!, value);
  }
  return parameters;
}
