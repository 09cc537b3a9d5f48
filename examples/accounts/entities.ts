import { IsEmail } from 'class-validator';
import { Key, Range, References, Unique } from 'entity-generator/decorators';

export class Customer {
  @Key() id!: number;
  @Unique() @IsEmail() email!: string;
}

export class Account {
  @Key() id!: number;
  @References(() => Customer, { onDelete: 'cascade' }) customerId!: number;
  @Range(0, 1_000_000) balance!: number;
}
