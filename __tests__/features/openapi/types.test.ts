import { EntityGenerator, validateEntity } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';
import { openApi } from '../../../src/entries/openapi';
import { errorOf } from '../../support/entities';
import { answering, documentOf, json, listOf, object, ref, SHOP } from './shop';

const { create, violations } = EntityGenerator;
const api = openApi(SHOP);
const realistic = { values: 'realistic', seed: 1 } as const;
const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const common = { email: 'email@example.com', plan: 'plan' };

test('a request has no readOnly member, a response no writeOnly one, and a schema has both', () => {
  expect(create(api.request('createUser'))).toEqual({ ...common, password: 'password' });
  expect(create(api.response('post /users'))).toEqual({ ...common, id: 1 });
  expect(create(api.schema('User'))).toEqual({ ...common, id: 1, password: 'password' });
  expect(violations(api.request('createUser')).map(({ path }) => path)).not.toContain('id');
});

test('a readOnly member is not required, wherever that is said', () => {
  const schemas = { Base: { required: ['id', 'name'] } };
  const schema = {
    allOf: [ref('Base'), { properties: { id: { ...integer, readOnly: true }, name: string } }],
  };
  const document = documentOf(
    { '/a': { put: { requestBody: json(listOf(schema)) } } },
    { components: { schemas } },
  );
  const type = openApi(document).request('PUT /a');
  expect(create(type)).toEqual([{ name: 'name' }]);
  expect(validateEntity([{}], { type })).toMatchObject([{ path: '[0].name' }]);
});

test('a status is found through its range and a shared response', () => {
  expect(create(api.response('getUser', 404))).toEqual({ status: 1, title: 'title' });
});

test('a valid example serves a realistic member that no convention knows', () => {
  const schema = {
    ...object({
      plan: { ...string, examples: ['gold'] },
      city: { ...string, example: 'Atlantis' },
      seats: { ...integer, maximum: 500, example: 501 },
      country: { ...string, pattern: '^[A-Z]\\d$', example: 'G7' },
      flavours: { ...listOf(string), example: ['mint'] },
      motto: string,
    }),
    example: { motto: 'Onwards' },
  };
  const document = documentOf({}, { components: { schemas: { schema } } });
  const made = create(openApi(document).schema<Record<string, unknown>>('schema'), {}, realistic);
  expect(made).toMatchObject({ plan: 'gold', country: 'G7', flavours: ['mint'], motto: 'Onwards' });
  expect(made.city).not.toBe('Atlantis');
  expect(made.seats).toBeLessThan(501);
  expect(
    create(jsonSchema<Record<string, unknown>>(document, ref('schema').$ref), {}, realistic).plan,
  ).not.toBe('gold');
});

test('Swagger 2.0 has bodies and forms among its parameters', () => {
  const field = (name: string, more: object) => ({ in: 'formData', name, ...more });
  const swagger = openApi({
    swagger: '2.0',
    parameters: { pet: { in: 'body', name: 'pet', schema: { $ref: '#/definitions/Pet' } } },
    definitions: { Pet: object({ name: { ...string, 'x-nullable': true } }) },
    paths: {
      '/pets': {
        parameters: [{ $ref: '#/parameters/pet' }],
        post: { responses: { 200: { schema: listOf({ $ref: '#/definitions/Pet' }) } } },
      },
      '/photos': {
        post: { parameters: [field('photo', { type: 'file', required: true }), field('size', integer)] },
      },
    },
  });
  expect(create(swagger.request('POST /pets'), {}, { nullProbability: 1 })).toEqual({ name: null });
  expect(create(swagger.response('POST /pets'))).toEqual([{ name: 'name' }]);
  expect(create(swagger.request('POST /photos'))).toEqual({ photo: 'photo', size: 1 });
});

test('OpenAPI 3.2 has more methods, and shared media types', () => {
  const content = { 'application/json': ref('One', 'mediaTypes') };
  const item = {
    query: { responses: { 200: { content } } },
    additionalOperations: { COPY: answering({ const: 2 }) },
  };
  const components = { mediaTypes: { One: { schema: { const: 1 } } }, pathItems: { item } };
  const { response } = openApi(
    documentOf({ '/a': ref('item', 'pathItems') }, { openapi: '3.2.0', components }),
  );
  expect([create(response('QUERY /a')), create(response('COPY /a'))]).toEqual([1, 2]);
});

test.each([
  [() => api.request('creatUser'), 'INVALID_ARGUMENT', /no operation "creatUser".\nUse "createUser"/],
  [() => api.response('GET /users/:id'), 'INVALID_ARGUMENT', /Use "GET \/users\/\{id\}"/],
  [() => api.schema('user'), 'INVALID_ARGUMENT', /no schema "user".\nUse "User"/],
  [() => api.schema(undefined as never), 'INVALID_ARGUMENT', /Use "Id" or "User"/],
  [() => api.request('getUser'), 'INVALID_ARGUMENT', /GET \/users\/\{id\} has no schema for a request body/],
  [() => api.response('createUser', 500), 'INVALID_ARGUMENT', /status 500.\nUse 201 or 422/],
  [() => api.response('DELETE /users/{id}'), 'INVALID_ARGUMENT', /The 204 response .* has no schema/],
  [() => openApi('api.yaml' as never), 'INVALID_ARGUMENT', /loadOpenApi/],
  [() => openApi({ type: 'object' }), 'INVALID_SCHEMA', /no "openapi" or "swagger" version/],
  [() => openApi({ openapi: '4.0.0' }), 'INVALID_SCHEMA', /its version is "4.0.0"/],
  [
    () => openApi(documentOf({ '/a': { get: 'x' } })).response('GET /a'),
    'INVALID_SCHEMA',
    /#\/paths\/~1a\/get: it is "x"/,
  ],
  [
    () =>
      openApi(documentOf({ '/a': { get: { operationId: 'a' }, put: { operationId: 'a' } } })).response('a'),
    'INVALID_ARGUMENT',
    /Use "GET \/a" or "PUT \/a"/,
  ],
])('mistake %# is an error that says how to mend it', (call, code, message) => {
  expect(errorOf(call)).toMatchObject({ code, message: expect.stringMatching(message) });
});
