import { IsEmail } from 'class-validator';
import { assertValid, EntityGenerator, Field, Range, validateEntity } from 'entity-generator';

class Line {
  @Range(1, 99) quantity!: number;
}
class Order {
  @IsEmail() contact!: string;
  @Field(() => [Line]) lines!: Line[];
}

const order = EntityGenerator.create(Order, { lines: [{ quantity: 0 }] });

expect(validateEntity(order)).toEqual([
  { path: 'lines[0].quantity', constraint: 'range', message: 'quantity must be from 1 to 99', value: 0 },
]);
expect(() => assertValid(order)).toThrow('lines[0].quantity: quantity must be from 1 to 99 (got 0)');
