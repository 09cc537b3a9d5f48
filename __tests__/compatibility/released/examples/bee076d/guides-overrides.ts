import { EntityGenerator, exact, Field, Key } from 'entity-generator';

class Address {
  @Field() street!: string;
  @Field() city!: string;
}
class Customer {
  @Key() id!: number;
  @Field() name!: string;
  @Field() email!: string;
  @Field() address!: Address;
  @Field(() => [Address]) previous!: Address[];
  @Field() onSave!: () => void;
}

const moved = EntityGenerator.create(Customer, {
  address: { city: 'Bath' },
  previous: [{ city: 'York' }, {}],
});

expect(moved.address).toEqual({ street: 'street', city: 'Bath' });
expect(moved.previous.map(({ city }) => city)).toEqual(['York', 'city']);

expect(EntityGenerator.create(Customer, {}, { collectionSize: 3 }).previous).toHaveLength(3);

const customers = EntityGenerator.createMany(Customer, 2, {
  name: ({ index }) => `user${index}`,
  email: ({ entity }) => `${entity.name}@example.com`,
});

expect(customers.map(({ email }) => email)).toEqual(['user0@example.com', 'user1@example.com']);

const onSave = jest.fn();
expect(EntityGenerator.create(Customer, { onSave }).onSave).toBe(onSave);

const log = () => console.log('saved');
expect(EntityGenerator.create(Customer, { onSave: log }, { strict: true }).onSave).toBe(log);
expect(EntityGenerator.create(Customer, { onSave: exact(log) }).onSave).toBe(log);

const john = EntityGenerator.create(
  Customer,
  (customer) => (customer.name = 'John'),
  (customer) => (customer.address.city = 'Bath'),
);

expect([john.name, john.address.city]).toEqual(['John', 'Bath']);

import { members, typeRule } from 'entity-generator';

class Tenant {
  @Field() name!: string;
}
class Money {
  @Field() amount!: number;
  @Field() currency!: string;
}
abstract class Clock {
  abstract now(): number;
}
class Invoice {
  @Field() tenant!: Tenant;
  @Field() total!: Money;
  @Field() clock!: Clock;
  @Field() notes!: string;
}

const tenant = EntityGenerator.create(Tenant);
const generator = new EntityGenerator({
  typeRules: [
    typeRule(Tenant, tenant),
    typeRule(Money, { currency: 'EUR' }),
    typeRule(Clock, () => ({ now: () => 0 })),
  ],
});
const invoice = generator.create(Invoice);

expect(invoice.tenant).toBe(tenant);
expect([invoice.total.currency, invoice.clock.now()]).toEqual(['EUR', 0]);

const partial = generator.create(Invoice, {}, { skip: [Money, members(Invoice, 'notes')] });

expect([partial.total, partial.notes]).toEqual([undefined, undefined]);
