import { IsEmail, IsOptional, MaxLength } from 'class-validator';
import { EntityGenerator, Field, Range } from 'entity-generator';

class User {
  @Range(18, 99) age!: number;
  @IsOptional() @IsEmail() email?: string;
}

const options = { values: 'random', seed: 42, nullProbability: 0.5 } as const;
const users = EntityGenerator.createMany(User, 50, {}, options);

expect(users).toEqual(EntityGenerator.createMany(User, 50, {}, options));
expect(users.some(({ email }) => !email)).toBe(true);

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
  phone: false, // Use a random value instead.
  notes: 'city', // Follow another convention.
  'Customer.firstName': () => 'Ann', // Use your own rule. Constraints still win.
} as const;

expect(EntityGenerator.create(Customer, {}, { values: 'realistic', conventions }).first_name).toBe('Ann');
