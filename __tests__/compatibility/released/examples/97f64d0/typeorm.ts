import { EntityGenerator } from 'entity-generator';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ length: 40, unique: true }) email!: string;
  @OneToMany(() => Order, (order) => order.customer) orders!: Order[];
}

@Entity()
class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ type: 'decimal', precision: 6, scale: 2 }) total!: string;
  @ManyToOne(() => Customer, (customer) => customer.orders, { nullable: false }) customer!: Customer;
  @Column() customerId!: number;
}

const order = EntityGenerator.create(Order);

expect(order).toMatchObject({ total: '2.00', customerId: order.customer.id });
expect(order.customer.orders[0]).toBe(order);

import { FakeDatabase } from 'entity-generator/database';

const { customers, orders } = FakeDatabase.create({ customers: Customer, orders: Order }).tables;
const ann = customers.add({ email: 'ann@example.com' });

expect(orders.add({ total: '9.50', customer: ann })).toEqual({
  id: 1,
  total: '9.50',
  customer: { id: 1 },
  customerId: 1,
});
expect(() => orders.add({ total: '10000', customerId: 1 })).toThrow(
  'total must be a number from -9999.99 to 9999.99',
);

import { seed } from 'entity-generator/typeorm';

test('fills a database', async () => {
  const dataSource = new DataSource({
    type: 'better-sqlite3',
    database: ':memory:',
    entities: [Customer, Order],
    synchronize: true,
  });
  await dataSource.initialize();

  await seed(
    dataSource,
    [
      [Customer, 100],
      [Order, 500],
    ],
    { values: 'realistic' },
  );

  expect(await dataSource.manager.count(Order)).toBe(500);
  await dataSource.destroy();
});
