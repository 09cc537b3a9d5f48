import {
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { EntityGenerator } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';
import { errorOf } from '../../support/entities';
import { MODES } from '../../support/modes';

const inTenant = (name: string) =>
  JoinColumn([
    { name: 'tenantId', referencedColumnName: 'tenantId' },
    { name, referencedColumnName: 'id' },
  ]);

abstract class Scoped {
  @PrimaryColumn() tenantId!: number;
  @PrimaryColumn() id!: number;
}
@Entity()
class Customer extends Scoped {
  @OneToMany(() => Sale, (sale) => sale.customer) sales!: Sale[];
}
@Entity()
class Product extends Scoped {}
@Entity()
class Sale {
  @PrimaryGeneratedColumn() id!: number;
  @Column() tenantId!: number;
  @Column() customerId!: number;
  @Column() productId!: number;
  @ManyToOne(() => Customer, (customer) => customer.sales, { nullable: false })
  @inTenant('customerId')
  customer!: Customer;
  @ManyToOne(() => Product, { nullable: false }) @inTenant('productId') product!: Product;
}
/** No property holds its join columns. */
@Entity()
class Wish {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Customer, { nullable: false }) @inTenant('customerId') customer!: Customer;
  @ManyToOne(() => Product, { nullable: false }) @inTenant('productId') product!: Product;
}

function stocked() {
  const { tables } = FakeDatabase.create({
    customers: Customer,
    products: Product,
    sales: Sale,
    wishes: Wish,
  });
  tables.customers.addRange([1, 2, 3].map((tenantId) => ({ tenantId, id: 10 + tenantId })));
  tables.products.addRange([3, 2, 1].map((tenantId) => ({ tenantId, id: 20 + tenantId })));
  return tables;
}
const isMixed = ({ customer, product }: Wish) => customer.tenantId !== product.tenantId;

describe.each(MODES)('with %s values, parents agree on a column that no property holds', (_, options) => {
  test('in the fake database', () => {
    const { wishes, products } = stocked();
    expect(wishes.createMany(9, {}, options).filter(isMixed)).toEqual([]);
    expect(products.count()).toBe(3);
  });

  test('in a graph', () => {
    expect(EntityGenerator.createMany(Wish, 9, {}, options).filter(isMixed)).toEqual([]);
  });
});

test('a write whose parents disagree is rejected', () => {
  const { sales, wishes, customers, products } = stocked();
  const [customer, product] = [customers.find({ tenantId: 1 })!, products.find({ tenantId: 2 })!];
  const sale = sales.create({ customer });
  for (const write of [
    () => sales.add({ customer, product }),
    () => wishes.add({ customer, product }),
    () => sales.updateWhere({ id: sale.id }, { product }),
  ])
    expect(errorOf(write).code).toBe('FOREIGN_KEY_VIOLATION');
  expect([...sales]).toEqual([sale]);
});

test('a relation gives the shared column to a key that is given by its own column', () => {
  const { sales, customers } = stocked();
  expect(sales.add({ customer: customers.find({ tenantId: 2 })!, productId: 22 })).toMatchObject({
    tenantId: 2,
    product: { tenantId: 2, id: 22 },
  });
});

test('on the inverse side, only partial values make rows', () => {
  const { sales, customers } = stocked();
  const stored = sales.create();
  const customer = customers.create({ tenantId: 2, sales: [stored, { ...stored }, {}] });
  expect(customer.sales).toBeUndefined();
  expect([...sales]).toMatchObject([stored, { tenantId: 2, customerId: customer.id, productId: 22 }]);
});
