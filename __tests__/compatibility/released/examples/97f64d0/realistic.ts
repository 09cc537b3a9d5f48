import { IsEmail, MaxLength } from 'class-validator';
import { EntityGenerator, Field } from 'entity-generator';

class Customer {
  @Field() first_name!: string;
  @IsEmail() email!: string;
  @Field() phone!: string;
  @MaxLength(20) notes!: string;
  @Field() createdAt!: Date;
  @Field() updatedAt!: Date;
}

const customer = EntityGenerator.create(Customer, {}, { values: 'realistic', locale: 'de', seed: 1 });

expect(customer.phone).toMatch(/^\+49/);
expect(customer.email).toMatch(/@example\.(com|net|org)$/);
expect(customer.updatedAt >= customer.createdAt).toBe(true);

const conventions = {
  phone: false, // a random value instead
  notes: 'city', // follow another convention
  'Customer.firstName': () => 'Ann', // your own rule; constraints still win
} as const;

expect(EntityGenerator.create(Customer, {}, { values: 'realistic', conventions }).first_name).toBe('Ann');
