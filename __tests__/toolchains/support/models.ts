/** Entities with our rules, class-validator's and `@Type`, and properties that only the transform can see. */
export const MODELS = {
  'models/order.ts': `
    import { Min } from 'class-validator';
    export type Status = 'open' | 'closed';
    export class Order { @Min(10) total!: number; status!: Status }`,
  'models/customer.ts': `
    import { Key, StringLength } from 'entity-generator/decorators';
    import { Type } from 'class-transformer';
    import { IsEmail, ValidateNested } from 'class-validator';
    import { Order } from './order.js';
    export class Customer {
      @Key() id!: number;
      @StringLength(4) postcode!: string;
      @IsEmail() email!: string;
      @ValidateNested() @Type(() => Order) orders!: Order[];
      nickname!: string | null;
    }`,
};

export const CORE_TESTS = ['a class', 'a type argument', 'the other entry points'];

/** What every runner must pass. `header` imports `test` and `expect` where they are not global. */
export function coreFiles(header = ''): Record<string, string> {
  return {
    ...MODELS,
    'core.test.ts': `${header}
      import { validateSync } from 'class-validator';
      import { EntityGenerator } from 'entity-generator';
      import { FakeDatabase } from 'entity-generator/database';
      import { Customer } from './models/customer.js';
      import type { Order } from './models/order.js';

      test('a class', () => {
        const customer = EntityGenerator.create(Customer);
        expect(customer).toMatchObject({ id: 1, postcode: 'post', email: 'email@example.com', orders: [{ total: 11 }] });
        expect(validateSync(customer)).toEqual([]);
        expect(validateSync(EntityGenerator.create(Customer, { postcode: 'too long' }))).toHaveLength(1);
      });
      test('a type argument', () => {
        const customer = EntityGenerator.create<Customer>({ email: 'john@example.com' });
        expect(customer).toBeInstanceOf(Customer);
        expect(customer).toMatchObject({ postcode: 'post', nickname: 'nickname', orders: [{ status: 'open' }] });
        expect(EntityGenerator.create<Order>().constructor.name).toBe('Order');
      });
      test('the other entry points', () => {
        const { customers } = FakeDatabase.create({ customers: Customer }).tables;
        const rows = customers.createMany(2, {}, { values: 'realistic', locale: 'de' });
        expect(rows.map(({ id }) => id)).toEqual([1, 2]);
      });`,
  };
}
