import { IsEmail } from 'class-validator';
import { Field, Key, Range, Regex, Required, StringLength } from 'entity-generator/decorators';

export class Address {
  @Required() street!: string;
  @Regex(/^[A-Z]{2}\d \d[A-Z]{2}$/) postcode!: string;
}

export class Line {
  @Required() product!: string;
  @Range(1, 99) quantity!: number;
}

export class Order {
  @Key() id!: number;
  @Field(() => [Line]) lines!: Line[];
}

export class Customer {
  @Key() id!: number;
  @Required() @StringLength(20) name!: string;
  @IsEmail() email!: string;
  @Field() address!: Address;
  @Field(() => [Order]) orders!: Order[];
}
