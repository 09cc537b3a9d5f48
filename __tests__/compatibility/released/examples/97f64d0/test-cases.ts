import { Expose, Type } from 'class-transformer';
import { IsDate, IsEmail, IsInt, IsOptional, Max, Min, validateSync } from 'class-validator';
import { EntityGenerator } from 'entity-generator';

class CreateUser {
  @Expose({ name: 'e_mail' }) @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(99) age!: number;
  @IsOptional() @Type(() => Date) @IsDate() joined?: Date;
}

const violations = EntityGenerator.violations(CreateUser);

test.each(violations)('$path breaks $constraint', ({ path, constraint, entity }) => {
  expect(validateSync(entity)).toMatchObject([
    { property: path, constraints: { [constraint]: expect.any(String) } },
  ]);
});

expect(violations.find(({ constraint }) => constraint === 'min')?.entity.age).toBe(17);

expect(EntityGenerator.boundaries(CreateUser).map(({ path, label }) => `${label} ${path}`)).toEqual([
  'least age',
  'greatest age',
  'null joined',
  'undefined joined',
]);

expect(EntityGenerator.createPlain(CreateUser, { joined: new Date(0) })).toEqual({
  e_mail: 'email@example.com',
  age: 18,
  joined: '1970-01-01T00:00:00.000Z',
});

expect(EntityGenerator.createPlain(CreateUser, violations[0].entity).e_mail).not.toContain('@example.com');

expect(EntityGenerator.explain(CreateUser)).toContain(`CreateUser.age
  type:  number, from design:type
  rules: @IsInt() (class-validator), @Min(18) (class-validator), @Max(99) (class-validator)
  value: 18, from the counter`);
