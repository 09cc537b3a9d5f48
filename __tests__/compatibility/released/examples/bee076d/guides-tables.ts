import { EntityGenerator, Field } from 'entity-generator';

class Order {
  @Field() code!: string;
  @Field() placed!: Date;
}
class Customer {
  @Field() firstName!: string;
  @Field() age!: number;
  @Field(() => [String]) tags!: string[];
  @Field(() => [Order]) orders!: Order[];
}

const [ann, bob] = EntityGenerator.createFromTable(
  Customer,
  `
  | First Name | age | tags     | orders[0].code | orders[0].placed |
  | Ann        | 30  | new, vip | 007            | 3 April 2025     |
  |            | 4   | []       | null           |                  |
  `,
);

expect(ann).toEqual({
  firstName: 'Ann',
  age: 30,
  tags: ['new', 'vip'],
  orders: [{ code: '007', placed: new Date('2025-04-03T00:00:00Z') }],
});
expect(bob).toMatchObject({ firstName: 'firstName', tags: [], orders: [{ code: null }] });

const file = Buffer.from('First Name;age\r\n"Lee; Ann";30,5\r\n');

expect(EntityGenerator.createFromTable(Customer, file)).toMatchObject([{ firstName: 'Lee; Ann', age: 30.5 }]);

expect(() => EntityGenerator.createFromTable(Customer, 'first name | age\nAnn | 1,234')).toThrow(
  'Cannot read the Customer table at row 1 (line 2), column "age": "1,234" is ambiguous, ' +
    'since the comma may mark thousands or decimals.\nWrite 1234 or 1.234.',
);
