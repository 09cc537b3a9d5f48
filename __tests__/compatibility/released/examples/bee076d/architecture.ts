import { IsEmail } from 'class-validator';
import { EntityGenerator, Field, Key } from 'entity-generator';

class Order {
  @Key() id!: number;
}
class Customer {
  @Key() id!: number;
  @IsEmail() email!: string;
  @Field(() => [Order]) orders!: Order[];
}

expect(EntityGenerator.create(Customer, { id: 7 })).toEqual({
  id: 7,
  email: 'email@example.com',
  orders: [{ id: 2 }],
});
