import { IsDivisibleBy, IsEmail, IsIBAN, Matches, MaxLength, Min, validateSync } from 'class-validator';
import { EntityGenerator } from 'entity-generator';

class Payee {
  @IsEmail() @Matches(/@acme\.com$/) contact!: string;
  @IsIBAN() @Matches(/^DE/) account!: string;
  @Matches(/^(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,}$/) @MaxLength(12) password!: string;
  @Min(12) @IsDivisibleBy(5) limit!: number;
}

const payee = EntityGenerator.create(Payee);

expect(payee).toMatchObject({ contact: 'contact@acme.com', password: 'passwordA1!', limit: 15 });
expect(validateSync(payee)).toEqual([]);

import { MinLength, Validate, type ValidationArguments, ValidatorConstraint } from 'class-validator';
import { defineConstraint } from 'entity-generator';

@ValidatorConstraint({ name: 'sameAs' })
class SameAs {
  validate(value: unknown, { object, constraints }: ValidationArguments) {
    return value === Reflect.get(object, constraints[0]);
  }
}
class Signup {
  @MinLength(8) password!: string;
  @Validate(SameAs, ['password']) confirm!: string;
}

expect(EntityGenerator.create(Signup, { password: 'open sesame' }).confirm).toBe('open sesame');

import { Equals, IsOptional, IsPhoneNumber } from 'class-validator';

class Contact {
  @IsOptional() @IsEmail() email?: string;
  @IsOptional() @IsPhoneNumber() phone?: string;
  @Equals(1) get channels() {
    return [this.email, this.phone].filter(Boolean).length;
  }
}

expect(EntityGenerator.create(Contact).phone).toBeUndefined();
expect(EntityGenerator.create(Contact, { phone: '+12025550100' }).email).toBeUndefined();

@ValidatorConstraint({ name: 'sku' })
class Sku {
  validate(value: string) {
    return /^SKU:\w+:X$/.test(value);
  }
}
class Product {
  @Validate(Sku) code!: string;
}

expect(() => EntityGenerator.create(Product)).toThrow('@Validate(Sku) refused every value that was tried');

defineConstraint(Sku, ({ value }) => `SKU:${value}:X`);
expect(EntityGenerator.create(Product).code).toBe('SKU:code:X');
