import {
  IsBoolean,
  IsDate,
  IsEmail,
  IsInt,
  IsString,
  Max,
  MaxLength,
  Min,
  ValidateNested,
} from 'class-validator';
import { EntityGenerator, Field, Key, Range, Regex, Required, StringLength } from 'entity-generator';

/** Ten fields. */
export class Flat {
  @Key() id!: number;
  @Required() @StringLength(50) firstName!: string;
  @IsString() @MaxLength(50) lastName!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(99) age!: number;
  @IsString() city!: string;
  @Regex(/^[A-Z]{3}\d{3}$/) sku!: string;
  @Range(0, 1000) price!: number;
  @IsBoolean() active!: boolean;
  @IsDate() createdAt!: Date;
}

export class Address {
  @IsString() street!: string;
  @IsString() city!: string;
  @StringLength(20) postcode!: string;
  @IsString() country!: string;
}

export class Line {
  @Key() id!: number;
  @Required() product!: string;
  @IsInt() @Min(1) @Max(10) quantity!: number;
  @Range(0, 1000) price!: number;
}

export class Order {
  @Key() id!: number;
  @Regex(/^[A-Z]{3}\d{3}$/) sku!: string;
  @IsDate() createdAt!: Date;
  @Range(0, 1000) total!: number;
  @ValidateNested({ each: true }) @Field(() => [Line]) lines!: Line[];
}

/** Twenty-five fields in four objects. */
export class Nested extends Flat {
  @ValidateNested() address!: Address;
  @ValidateNested({ each: true }) @Field(() => [Order]) orders!: Order[];
}

/** Ten fields and no date. Reading the clock is most of what the other shapes cost. */
export class Dateless {
  @Key() id!: number;
  @Required() @StringLength(50) firstName!: string;
  @IsString() @MaxLength(50) lastName!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(99) age!: number;
  @IsString() city!: string;
  @Regex(/^[A-Z]{3}\d{3}$/) sku!: string;
  @Range(0, 1000) price!: number;
  @IsBoolean() active!: boolean;
  @IsInt() visits!: number;
}

/** Twelve fields in three objects, and no date. */
export class Parcel {
  @Key() id!: number;
  @Regex(/^[A-Z]{3}\d{3}$/) sku!: string;
  @ValidateNested() address!: Address;
  @ValidateNested({ each: true }) @Field(() => [Line]) lines!: Line[];
}

export const byTypeArgument = {
  Flat: {
    plain: () => EntityGenerator.create<Flat>(),
    overridden: () => EntityGenerator.create<Flat>({ firstName: 'Ann' }),
  },
  Nested: {
    plain: () => EntityGenerator.create<Nested>(),
    overridden: () => EntityGenerator.create<Nested>({ firstName: 'Ann' }),
  },
};
