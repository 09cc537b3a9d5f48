import { IsEmail, IsInt, Matches, Max, Min } from 'class-validator';

export class CreateOrderDto {
  @IsEmail() email!: string;
  @Matches(/^[A-Z]{3}-\d{4}$/) sku!: string;
  @IsInt() @Min(1) @Max(99) quantity!: number;
}
