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

const onSave = jest.fn();
expect(EntityGenerator.create(Customer, { onSave: exact(onSave) }).onSave).toBe(onSave);

const customers = EntityGenerator.createMany(Customer, 2, {
  name: ({ index }) => `user${index}`,
  email: ({ entity }) => `${entity.name}@example.com`,
});

expect(customers.map(({ email }) => email)).toEqual(['user0@example.com', 'user1@example.com']);

const john = EntityGenerator.create(
  Customer,
  (customer) => (customer.name = 'John'),
  (customer) => (customer.address.city = 'Bath'),
);

expect([john.name, john.address.city]).toEqual(['John', 'Bath']);
