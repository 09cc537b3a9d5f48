import { MinLength, Validate, type ValidationArguments, ValidatorConstraint } from 'class-validator';
import { defineConstraint, EntityGenerator } from 'entity-generator';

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
