import { IsEmail } from 'class-validator';
import { EntityGenerator, Field, Key, Range, StringLength } from 'entity-generator';

class Order {
  @Key() id!: number;
  @Range(10, 500) total!: number;
}
class Customer {
  @Key() id!: number;
  @StringLength(100) name!: string;
  @IsEmail() email!: string;
  @Field(() => [Order]) orders!: Order[];
}

const customer = EntityGenerator.create(Customer, { name: 'John' });
expect(customer).toEqual({ id: 1, name: 'John', email: 'email@example.com', orders: [{ id: 2, total: 12 }] });

// With preset: 'entity-generator' in jest.config.js, a type argument is enough.
expect(EntityGenerator.create<Customer>({ name: 'John' })).toEqual(customer);
