export const ref = (name: string, kind = 'schemas') => ({ $ref: `#/components/${kind}/${name}` });
export const json = (schema: object) => ({ content: { 'application/json': { schema } } });
export const object = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});
export const listOf = (items: object) => ({ type: 'array', items });
export const answering = (schema: object) => ({ responses: { 200: json(schema) } });
export const documentOf = (paths: object, more?: object) => ({ openapi: '3.1.0', paths, ...more });

const [string, integer] = [{ type: 'string' }, { type: 'integer', minimum: 1 }];

export const SHOP = documentOf(
  {
    '/users': {
      get: { operationId: 'listUsers', ...answering(listOf(ref('User'))) },
      post: {
        operationId: 'createUser',
        requestBody: ref('User', 'requestBodies'),
        responses: { 201: json(ref('User')), 422: ref('Problem', 'responses') },
      },
    },
    '/users/{id}': {
      get: {
        operationId: 'getUser',
        responses: { 200: json(ref('User')), '4XX': ref('Problem', 'responses') },
      },
      delete: { responses: { 204: { description: 'Gone' } } },
    },
    '/users/me': { get: answering({ const: 'me' }) },
    '/users/{userId}/orders': {
      get: answering(object({ data: listOf(object({ id: integer, user_id: integer })) })),
    },
  },
  {
    servers: [
      {
        url: 'https://{region}.example.com/{version}',
        variables: { region: { default: 'eu' }, version: { default: 'v1' } },
      },
    ],
    components: {
      requestBodies: { User: { required: true, ...json(ref('User')) } },
      responses: { Problem: json(object({ status: integer, title: string })) },
      schemas: {
        Id: { ...integer, readOnly: true },
        User: object({
          id: ref('Id'),
          email: { ...string, format: 'email', example: 'ann@example.com' },
          password: { ...string, writeOnly: true },
          plan: { ...string, example: 'gold' },
        }),
      },
    },
  },
);
