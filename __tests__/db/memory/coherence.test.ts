import { Field, Key, References } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';

class Org {
  @Key() id!: number;
  @Field() createdAt!: Date;
}
class Product {
  @Key() id!: number;
  @Field() orgId!: number;
  @Field() price!: number;
}
class Order {
  @Key() id!: number;
  @References(() => Org) orgId!: number;
  @Field() total!: number;
  @Field() createdAt!: Date;
}
class OrderLine {
  @Key() id!: number;
  @References(() => Order) orderId!: number;
  @References(() => Product) productId!: number;
  @Field() quantity!: number;
  @Field() price!: number;
}

const REALISTIC = { values: 'realistic', seed: 1 } as const;

function seeded(options: object = {}) {
  const db = FakeDatabase.create({ orgs: Org, products: Product, orders: Order, lines: OrderLine });
  db.seed({ orgs: 3, products: 12, orders: 20, lines: 60 }, { ...REALISTIC, ...options });
  const { orders, products, lines } = db.tables;
  const mixed = () =>
    lines.where({}).filter((each) => orders.get(each.orderId)!.orgId !== products.get(each.productId)!.orgId);
  return { ...db.tables, mixed };
}

test('the fake database infers tenant, references, time and totals', () => {
  const { orgs, orders, products, lines, mixed } = seeded();
  expect(mixed()).toEqual([]);
  expect(new Set(orders.where({}).map(({ orgId }) => orgId)).size).toBe(3);
  for (const { id, orgId, createdAt, total } of orders.where({})) {
    const own = lines.where({}).filter(({ orderId }) => orderId === id);
    expect(createdAt >= orgs.get(orgId)!.createdAt).toBe(true);
    expect(total).toBeCloseTo(
      own.reduce((sum, each) => sum + each.quantity * products.get(each.productId)!.price, 0),
    );
  }
});

test('a single row follows the parent that it is given, and leaves that as it was', () => {
  const { orders, lines, mixed } = seeded();
  const before = orders.where({});
  for (const { id } of before) lines.create({ orderId: id }, REALISTIC);
  expect(mixed()).toEqual([]);
  expect(orders.where({})).toEqual(before);
});

test('a rule that reads the row stays true to it', () => {
  const { lines } = seeded();
  const line = lines.create({ quantity: ({ entity }) => Math.ceil(entity.price) }, REALISTIC);
  expect(line.quantity).toBe(Math.ceil(line.price));
});

test('inference can be switched off', () => {
  expect(seeded({ infer: false }).mixed().length).toBeGreaterThan(30);
});
