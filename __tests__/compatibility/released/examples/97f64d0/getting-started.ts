import { EntityGenerator, Key, Required, StringLength, validateEntity } from 'entity-generator';

class Address {
  street!: string;
}
class Customer {
  @Key() id!: number;
  @Required() @StringLength(10) name!: string;
  addresses!: Address[];
}

test('says only what matters', () => {
  const customer = EntityGenerator.create<Customer>({ name: 'John' });

  expect(customer).toEqual({ id: 1, name: 'John', addresses: [{ street: 'street' }] });
  expect(customer.addresses[0]).toBeInstanceOf(Address);
});

test('breaks a rule on purpose', () => {
  const customer = EntityGenerator.create<Customer>({ name: 'Much too long a name' });

  expect(validateEntity(customer)).toMatchObject([{ path: 'name', constraint: 'stringLength' }]);
});
