import { EntityGenerator, validateEntity } from 'entity-generator';
import { jsonSchema } from 'entity-generator/json-schema';

interface User {
  id: number;
  email: string;
  boss?: User;
}
const api = {
  openapi: '3.1.0',
  components: {
    schemas: {
      User: {
        type: 'object',
        required: ['id', 'email'],
        properties: {
          id: { type: 'integer', minimum: 1 },
          email: { type: 'string', format: 'email' },
          boss: { $ref: '#/components/schemas/User' },
        },
      },
    },
  },
};
const user = jsonSchema<User>(api, '#/components/schemas/User');

expect(EntityGenerator.create(user, { id: 7 }, { maxDepth: 1 })).toEqual({
  id: 7,
  email: 'email@example.com',
});
expect(validateEntity({ id: 0, email: 'a@b.co' }, { type: user })).toMatchObject([
  { path: 'id', constraint: 'minimum' },
]);

const payment = jsonSchema<{ iban?: string; card?: string }>({
  type: 'object',
  properties: { iban: { type: 'string' }, card: { type: 'string', pattern: '^\\d{16}$' } },
  oneOf: [{ required: ['iban'] }, { required: ['card'] }],
});

expect(EntityGenerator.create(payment)).toEqual({ iban: 'iban' });
expect(EntityGenerator.create(payment, { card: '4242424242424242' })).toEqual({ card: '4242424242424242' });

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';

const member = toStandardJsonSchema(v.object({ age: v.pipe(v.number(), v.minValue(18)), joined: v.date() }));

expect(EntityGenerator.create(member)).toEqual({ age: 18, joined: expect.any(Date) });
