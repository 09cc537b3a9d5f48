import { Expose, Type } from 'class-transformer';
import { IsDate, IsEmail, IsInt, IsOptional, Max, Min, validateSync } from 'class-validator';
import { EntityGenerator } from 'entity-generator';

class CreateUser {
  @Expose({ name: 'e_mail' }) @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(99) age!: number;
  @IsOptional() @Type(() => Date) @IsDate() joined?: Date;
}

expect(EntityGenerator.createPlain(CreateUser, { joined: new Date(0) })).toEqual({
  e_mail: 'email@example.com',
  age: 18,
  joined: '1970-01-01T00:00:00.000Z',
});

const violations = EntityGenerator.violations(CreateUser);

test.each(violations)('$path breaks $constraint', ({ path, constraint, entity }) => {
  expect(validateSync(entity)).toMatchObject([
    { property: path, constraints: { [constraint]: expect.any(String) } },
  ]);
});

const tooYoung = violations.find(({ constraint }) => constraint === 'min')!;

expect(EntityGenerator.createPlain(CreateUser, tooYoung.entity)).toMatchObject({ age: 17 });

expect(EntityGenerator.boundaries(CreateUser).map(({ path, label }) => `${label} ${path}`)).toEqual([
  'least age',
  'greatest age',
  'null joined',
  'undefined joined',
]);

import { Field } from 'entity-generator';

class CreateNote {
  @IsEmail() author!: string;
  @Field() declare views: number;
}
const validatorOptions = { whitelist: true, forbidNonWhitelisted: true };

expect(EntityGenerator.createPlain(CreateNote)).toHaveProperty('views');
expect(EntityGenerator.createPlain(CreateNote, {}, { validatorOptions })).toEqual({
  author: 'author@example.com',
});

import { assertValid, Range, validateEntity } from 'entity-generator';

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
