import { defineFactory, EntityGenerator, typeRule, validateEntity } from 'entity-generator';
import { z } from 'zod';

const sku = z.string().regex(/^[A-Z]{3}-\d{4}$/);
const order = z.object({
  email: z.email(),
  quantity: z.int().min(1).max(99),
  sku,
  tags: z.string().transform((text) => text.split(',')),
});

expect(EntityGenerator.create(order, { quantity: 5 })).toEqual({
  email: 'email@example.com',
  quantity: 5,
  sku: 'SKU-1111',
  tags: ['tags'],
});

expect(EntityGenerator.create(order, { tags: 'a,b' }).tags).toEqual(['a', 'b']);
expect(EntityGenerator.createPlain(order, { tags: 'a,b' }).tags).toBe('a,b');

// The schema would reject an invalid override, so it is set on the parsed result.
expect(EntityGenerator.create(order, { email: 'nope' })).toMatchObject({ email: 'nope', tags: ['tags'] });

const orders = defineFactory(order, { traits: { bulk: { quantity: 99 } } });
expect(orders.with('bulk').create().quantity).toBe(99);

// A typeRule applies wherever the same schema object is used.
expect(EntityGenerator.create(order, {}, { typeRules: [typeRule(sku, 'ABC-1234')] }).sku).toBe('ABC-1234');

for (const { entity } of EntityGenerator.violations(order))
  expect(order.safeParse(entity).success).toBe(false);
for (const { entity } of EntityGenerator.boundaries(order))
  expect(order.safeParse(entity).success).toBe(true);

expect(validateEntity('a', { type: sku })).toMatchObject([{ constraint: 'invalid_format' }]);

const signUp = z
  .object({
    code: z.string().refine((text) => text.startsWith('INV-')),
    password: z.string().min(8),
    confirm: z.string(),
  })
  .refine(({ password, confirm }) => password === confirm);

expect(EntityGenerator.create(signUp, { password: 'open sesame' })).toEqual({
  code: 'INV-',
  password: 'open sesame',
  confirm: 'open sesame',
});
