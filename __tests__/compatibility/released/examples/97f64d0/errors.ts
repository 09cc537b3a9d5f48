import { EntityGenerator, Regex, StringLength, UnsatisfiableError } from 'entity-generator';

class Order {
  @Regex(/^\d{8}$/) @StringLength(5) code!: string;
}

expect(() => EntityGenerator.create(Order)).toThrow(UnsatisfiableError);
expect(() => EntityGenerator.create(Order)).toThrow(
  'Cannot generate Order.code: @Regex(/^\\d{8}$/) needs 8 characters, but @StringLength(5) allows 5.\n' +
    'Relax one of them, or supply a value: create(Order, { code: ... }).',
);
