import { type HandleOptions, openApi } from '../../../src/entries/openapi';
import { answering, documentOf, json, listOf, object, SHOP } from './shop';

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];

async function ask(
  path: string,
  { document = SHOP as object, init = {}, options = {} as HandleOptions } = {},
) {
  const response = await openApi(document).handle(
    new Request(new URL(path, 'http://localhost'), init),
    options,
  );
  if (response === undefined) return undefined!;
  const [text, type] = [await response.text(), response.headers.get('content-type')];
  return { status: response.status, type, body: type?.includes('json') ? JSON.parse(text) : text };
}
const only = (operation: object, path = '/a') => ({
  document: documentOf({ [path]: { get: operation, post: operation } }),
});
const posting = (body: string, type = 'application/json') => ({
  init: { method: 'POST', body, headers: { 'content-type': type } },
});

test('the body is realistic, and has the parameter of the path', async () => {
  expect(await ask('/v1/users/7')).toEqual({
    status: 200,
    type: 'application/json',
    body: { id: 7, email: expect.stringMatching(/\w+@example\./), plan: 'gold' },
  });
});

test('the same URL gives the same body, and another URL or seed gives another', async () => {
  const first = await ask('/v1/users?a=1&b=2');
  expect(await ask('/v1/users/?b=2&a=1')).toEqual(first);
  expect(await ask('/v1/users?a=2&b=2')).not.toEqual(first);
  expect(await ask('/v1/users?a=1&b=2', { options: { seed: 5 } })).not.toEqual(first);
});

test('a fixed segment wins, and a path may have any base that the servers allow', async () => {
  for (const path of ['/v1/users/me', '/v2/users/me', '/users/me', '/users/%6De'])
    expect((await ask(path)).body).toBe('me');
  expect(await ask('/v1/people')).toBeUndefined();
  expect(await ask('/v1/users', { init: { method: 'PUT' } })).toBeUndefined();
});

test('baseUrl takes the place of the servers', async () => {
  const at = async (url: string, baseUrl: string) => (await ask(url, { options: { baseUrl } }))?.body;
  expect(await at('/a/b/users/me', '/a/b/')).toBe('me');
  expect(await at('/v1/users/me', '/a')).toBeUndefined();
  expect(await at('https://example.com/users/me', 'https://example.com')).toBe('me');
  expect(await at('/users/me', 'https://example.com')).toBeUndefined();
});

describe('a parameter', () => {
  test('that is not valid in its member is neither shown nor refused', async () => {
    for (const id of ['0', 'ann', '%ZZ']) expect((await ask(`/users/${id}`)).body.id).toBeGreaterThan(0);
  });

  test('shows in each item of a list, in any spelling', async () => {
    const { data } = (await ask('/users/7/orders')).body;
    expect(new Set(data.map((order: Record<string, unknown>) => order.user_id))).toEqual(new Set([7]));
  });

  test("that ends the path names the resource's id, even in an envelope", async () => {
    const pet = only(answering(object({ data: object({ id: string }) })), '/pets/{petId}');
    expect((await ask('/pets/007', pet)).body).toEqual({ data: { id: '007' } });
  });

  test('may be a part of a segment', async () => {
    const file = only(answering(object({ name: string, kind: string })), '/{name}.{kind}');
    expect((await ask('/my%20notes.txt', file)).body).toEqual({ name: 'my notes', kind: 'txt' });
  });
});

test.each([
  ['numbers', { ...integer, minimum: 1, maximum: 30, default: 5 }, 30],
  ['patterns', { ...string, pattern: '^[a-z]\\d$', example: 'a1' }, 30],
  ['a list of values', { enum: ['a', 'b'] }, 2],
])('ids that are %s are distinct in every list', async (_, id, count) => {
  const nested = only(answering(object({ data: listOf(object({ id })) })), '/{id}');
  const { data } = (await ask('/1', { ...nested, options: { collectionSize: 30 } })).body;
  expect([data.length, new Set(data.map((each: Record<string, unknown>) => each.id)).size]).toEqual([
    count,
    count,
  ]);
});

describe('a request body', () => {
  const valid = JSON.stringify({ email: 'a@example.com', password: 'p', plan: 'gold' });

  test('that is valid is accepted, and can still be read', async () => {
    const request = new Request('http://localhost/users', { method: 'POST', body: valid });
    expect((await openApi(SHOP).handle(request))!.status).toBe(201);
    expect(await request.text()).toBe(valid);
  });

  test.each(['{"email":5}', '{', '', 'null'])("%j gets the document's own error", async (body) => {
    expect(await ask('/users', posting(body))).toMatchObject({ status: 422, body: { status: 422 } });
  });

  test('that is not JSON is not checked', async () => {
    expect((await ask('/users', posting('a=1', 'application/x-www-form-urlencoded'))).status).toBe(201);
  });

  test('gets 400 for its syntax and 422 for its content, where the document has both', async () => {
    const both = only({ requestBody: json(integer), responses: { 204: {}, 400: {}, 422: {} } });
    const statuses = await Promise.all(
      ['{', '"a"', '', '1'].map(async (body) => (await ask('/a', { ...both, ...posting(body) })).status),
    );
    expect(statuses).toEqual([400, 422, 204, 204]);
  });

  test('gets its issues where the document has neither', async () => {
    const neither = only({ requestBody: json(object({ n: integer })), ...answering(string) });
    expect(await ask('/a', { ...neither, ...posting('{"n":"1"}') })).toMatchObject({
      status: 400,
      body: { issues: [{ path: 'n', message: 'must be integer' }] },
    });
  });
});

test('options choose a status and overrides by operation', async () => {
  const options = {
    status: { getUser: 404, createUser: 201 },
    overrides: { 'GET /users': { plan: 'free' } },
  };
  expect(await ask('/users/7', { options })).toMatchObject({ status: 404, body: { status: 404 } });
  expect((await ask('/users', { options, ...posting('{') })).status).toBe(201);
  const { body } = await ask('/users', { options });
  expect(body.length).toBeGreaterThan(1);
  expect(new Set(body.map((user: Record<string, unknown>) => user.plan))).toEqual(new Set(['free']));
  expect((await ask('/users', { options: { overrides: { listUsers: [] } } })).body).toEqual([]);
  expect((await ask('/users/7', { options: { overrides: { getUser: { id: 8 } } } })).body.id).toBe(8);
});

test.each([
  [{ responses: { 204: json(string) } }, { status: 204, type: null, body: '' }],
  [{ responses: { 400: {} } }, { status: 200, type: null, body: '' }],
  [{ responses: { 404: {}, 410: json({ const: 1 }) } }, { status: 410, body: 1 }],
  [{ responses: { default: json({ const: 1 }) } }, { status: 200, body: 1 }],
  [
    { responses: { 200: { content: { 'text/csv': { schema: { const: 'a,b' } } } } } },
    { type: 'text/csv', body: 'a,b' },
  ],
  [
    { responses: { 200: { content: { '*/*': { example: { a: 1 } } } } } },
    { type: 'application/json', body: { a: 1 } },
  ],
  [
    { responses: { 200: { content: { 'text/xml': { schema: object({}), example: '<a/>' } } } } },
    { body: '<a/>' },
  ],
])('%j is answered', async (operation, expected) => {
  expect(await ask('/a', only(operation))).toMatchObject(expected);
});

test.each([
  [{ options: { status: { getUsr: 404 } } }, /Use "getUser"/],
  [{ options: { status: 404 as never } }, /by operation, such as \{ getUser: 404 \}/],
  [{ options: { status: { listUsers: 500 } } }, /no response for the status 500/],
  [{ options: { overides: {} } as never }, /Use "overrides"/],
  [{ options: { baseUrl: 'api' } }, /such as '\/api'/],
  [
    only({ responses: { 200: { content: { 'text/xml': { schema: object({}) } } } } }, '/users'),
    /cannot be written as text\/xml/,
  ],
])('mistake %# is an error', async (given, message) => {
  await expect(ask('/users', given)).rejects.toThrow(message);
});

test('only a Request is taken', async () => {
  await expect(openApi(SHOP).handle('/users' as never)).rejects.toThrow(/needs a fetch Request/);
});
