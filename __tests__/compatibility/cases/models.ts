import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { Field, Generate, Key, Range, Regex, Required, Skip, StringLength, Unique } from 'entity-generator';

export enum Size {
  Small = 'S',
  Large = 'L',
}
export class Address {
  @Required() @StringLength(4) street!: string;
  @Field() floor!: number;
}
export class Order {
  @Key() id!: number;
  @Regex(/^[A-Z]{2}\d$/) code!: string;
  @Range(10, 500) total!: number;
}
export class Customer {
  @Key() id!: number;
  @Unique() name!: string;
  @Field() address!: Address;
  @Field(() => [Order]) orders!: Order[];
  @Field() age!: number;
}
export class Scalars {
  @Field() text!: string;
  @Field() count!: number;
  @Field() big!: bigint;
  @Field() on!: boolean;
  @Field() at!: Date;
  @Field() bytes!: Buffer;
  @Field(() => Size) size!: Size;
  @Field(() => ['new', 'used']) condition!: string;
  @Field(() => Number, { nullable: true }) maybe!: number | null;
}
export class Collections {
  @Field(() => [[Number]]) grid!: number[][];
  @Field(() => [String, Number]) pair!: [string, number];
  @Field(() => ({ set: String })) tags!: Set<string>;
  @Field(() => ({ set: Size })) sizes!: Set<Size>;
  @Field(() => ({ map: [Number, Address] })) homes!: Map<number, Address>;
  @Field(() => ({ record: Number })) prices!: Record<string, number>;
}
export class Defaults {
  @Key() id: number = 7;
  @Field() role: string = 'reader';
  @Field() blank: string = '';
  @Range(5, 9) invalid: number = 1;
  @Field() address: Address = new Address();
  @Skip() skipped: string = 'left';
  @Generate(({ entity, index }) => `${entity.role}-${index}`) slug!: string;
  deleted = false;
  limit = 20;
  _hidden = '';
  greet = () => 'hello';
}
export class Person {
  @Key() id!: number;
  @Required() @StringLength(3) name: string = '';
  @cv.MaxLength(2) title: string = '';
}
export class Author extends Person {
  @Field() books!: number;
  @StringLength(10, { min: 6 }) override name: string = '';
  @cv.IsUppercase() override title: string = '';
}
export class Money {
  constructor(
    @Range(100, 999) readonly cents: number,
    @Field(() => ['EUR', 'GBP']) readonly currency: string,
  ) {
    Object.freeze(this);
  }
}
export class FromValues {
  @Field() readonly name: string;
  @Field() readonly price: Money;
  private constructor(values: { name: string; price: Money }) {
    this.name = values.name.toUpperCase();
    this.price = values.price;
  }
}
export class NeedsService {
  @Field() name!: string;
  ready = true;
  constructor(service: { start(): void }) {
    service.start();
  }
}
export class Accessors {
  stored = 0;
  @Range(3, 9) get level(): number {
    return this.stored / 10;
  }
  set level(value: number) {
    this.stored = value * 10;
  }
  @Field() get computed(): string {
    return 'computed';
  }
}
export class Tree {
  @Key() id!: number;
  @Field(() => Tree) parent!: Tree;
  @Field(() => [Tree]) children!: Tree[];
}
export class Ring {
  @Key() id!: number;
  @Required() @Field(() => Ring) next!: Ring;
}
@Unique(['row', 'size'])
export class Seat {
  @Range(1, 3) row!: number;
  @Field(() => Size) size!: Size;
}
export class Keys {
  @Key() @cv.IsUUID() id!: string;
  @Unique() @StringLength(2) short!: string;
  @Unique() at!: Date;
  @Unique() @Range(1, 12) slot!: number;
}
export class Card {
  @cv.Equals('card') kind!: string;
  @cv.IsCreditCard() number!: string;
}
export class Transfer {
  @cv.Equals('transfer') kind!: string;
  @cv.IsIBAN() iban!: string;
}
const subTypes = [
  { name: 'card', value: Card },
  { name: 'transfer', value: Transfer },
];
export class Checkout {
  @cv.ValidateNested()
  @Type(() => Object, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true })
  payment!: Card | Transfer;
  @cv.ValidateNested({ each: true }) @cv.ArrayMinSize(2) @Type(() => Order) orders!: Order[];
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Address) address?: Address;
}
export class Body {
  @Expose({ name: 'e_mail' }) @cv.IsEmail() email!: string;
  @cv.IsInt() @cv.Min(18) @cv.Max(99) age!: number;
  @cv.IsOptional() @Type(() => Date) @cv.IsDate() joined?: Date;
  @Transform(({ value }) => String(value).split(',')) @cv.IsString({ each: true }) tags!: string[];
  @Transform(({ value }) => value === 'true') @cv.Equals(true) agreed!: boolean;
  @Exclude() @cv.IsOptional() @cv.IsString() secret?: string;
  @cv.IsOptional() erased?: string | number;
}
export class Grouped {
  @cv.MinLength(8, { groups: ['strict'] }) @cv.MaxLength(9) name!: string;
  @cv.IsEmail({}, { groups: ['contact'] }) contact!: string;
}
export class Conditional {
  @cv.IsIn(['email', 'pager']) kind!: string;
  @cv.ValidateIf(({ kind }) => kind === 'pager') @cv.Matches(/^\d{4}$/) pager!: string;
  @cv.IsBoolean() strict!: boolean;
  @cv.ValidateIf(({ strict }) => strict) @cv.Min(5) @cv.Max(4) impossible!: number;
  @cv.IsEmail({}, { validateIf: ({ kind }) => kind === 'email' }) address!: string;
}

type Check = (value: never, object: Record<string, never>) => boolean;
const Custom = (name: string, check: Check, ...constraints: unknown[]) =>
  cv.ValidateBy({
    name,
    constraints,
    validator: { validate: (value, args) => check(value as never, args!.object as never) },
  });

export class Guessed {
  @cv.MinLength(8) password!: string;
  @Custom('same', (value, { password }) => value === password) confirm!: string;
  @Type(() => Date) @cv.IsDate() start!: Date;
  @Type(() => Date) @Custom('after', (value, { start }) => value > start!) end!: Date;
  @Custom('even', (value: number) => value % 2 === 0) even!: number;
  @Custom('prefix', (value: string) => value.startsWith('x-'), 'x-') prefixed!: string;
  @Custom('colour', (value) => /^#[\da-f]{6}$/.test(value)) colour!: string;
  @cv.IsOptional() @Custom('never', () => false) hopeless?: string;
}
export class Stock {
  @Unique() @Custom('sku', (value) => /^SKU:\w+:7$/.test(value), 7) sku!: string;
}
