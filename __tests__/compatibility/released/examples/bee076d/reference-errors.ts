import { EntityGenerator, Regex, StringLength, UnsatisfiableError } from 'entity-generator';

class Order {
  @Regex(/^\d{8}$/) @StringLength(5) code!: string;
}

expect(() => EntityGenerator.create(Order)).toThrow(UnsatisfiableError);
expect(() => EntityGenerator.create(Order)).toThrow(
  'Cannot generate Order.code: @Regex(/^\\d{8}$/) needs 8 characters, but @StringLength(5) allows 5.\n' +
    'Relax one of them, or supply a value: create(Order, { code: ... }).',
);

import { validateEntity } from 'entity-generator';

const unknownOption: object = { colour: 'red' };
const code = (code: string) => expect.objectContaining({ code });

expect(() => EntityGenerator.create(Order, {}, unknownOption)).toThrow(code('INVALID_OPTION'));
expect(() => validateEntity(new Order(), unknownOption)).toThrow(code('INVALID_ARGUMENT'));
expect(() => StringLength(5, unknownOption)(Order.prototype, 'code')).toThrow(code('INVALID_DECORATOR'));
