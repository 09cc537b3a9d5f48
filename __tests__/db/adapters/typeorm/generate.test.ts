import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { EntityGenerator, validateEntity } from '../../../../src';
import { errorOf } from '../../../support/entities';
import { MODES } from '../../../support/modes';
import { Customer, Line, Order, PostgresTypes, Product, Profile, Status } from './shop';

const { create, createMany } = EntityGenerator;
const now = new Date('2030-01-02T03:04:05Z');

test('columns get values that suit them', () => {
  expect(create(Customer, {}, { now, maxDepth: 1 })).toEqual({
    id: 1,
    createdAt: now,
    updatedAt: now,
    deletedAt: null,
    version: 1,
    email: 'email1@example.com',
    age: 3,
    note: 'note',
    blocked: false,
    address: { street: 'stre', code: 'code1' },
    orders: [],
    profile: null,
    favourite: null,
  });
  expect(create(Profile, {}, { now })).toMatchObject({
    id: '00000000-0000-4000-8000-000000000001',
    born: '2030-01-02',
    settings: {},
    hobbies: ['hobbies'],
  });
  expect(create(Order)).toMatchObject({ status: 'paid', total: '3.00' });
  expect(create(PostgresTypes)).toMatchObject({
    id: '1',
    statuses: ['open'],
    codes: ['cod'],
    letter: 'l',
    place: null,
    size: undefined,
  });
});

describe.each(MODES)('%s', (_, options) => {
  test('both sides of a relation agree, and so do join columns', () => {
    for (const order of createMany(Order, 5, {}, options)) {
      expect([
        order.customer.orders.length,
        order.customer.orders[0] === order,
        order.customerId === order.customer.id,
      ]).toEqual([1, true, true]);
      expect([order.lines[0]!.order === order, order.lines[0]!.orderId === order.id]).toEqual([true, true]);
    }
    const customer = create(Customer, { id: ({ index }) => 50 + index, orders: [{}, {}] }, options);
    expect(customer.orders.map((order) => [order.customer === customer, order.customerId])).toEqual([
      [true, 50],
      [true, 50],
    ]);
    expect(customer.profile.customer).toBe(customer);
    const product = create(Product, {}, options);
    expect(product.tags[0]!.products).toEqual([product]);
  });

  test('an override of either the relation or its column reaches the other', () => {
    const customer = create(Customer, { id: 9 }, options);
    expect([
      create(Order, { customer }, options).customerId,
      create(Order, { customerId: 7 }, options).customer.id,
    ]).toEqual([9, 7]);
  });

  test('NOT NULL outranks @IsOptional and depth, and numbers stay ordinary and in range', () => {
    for (const { customer, total } of createMany(
      Order,
      200,
      {},
      { ...options, maxDepth: 1, nullProbability: 1 },
    )) {
      expect([customer.note, customer.age > 0, customer.id > 0, /^\d\d?\.\d\d$/.test(total)]).toEqual([
        null,
        true,
        true,
        true,
      ]);
    }
  });
});

test('validateEntity leaves columns to the database, and a body leaves out the way back', () => {
  expect(validateEntity(new Line())).toEqual([]);
  expect(EntityGenerator.createPlain(Product).tags).toEqual([{ id: expect.any(Number), label: 'label1' }]);
});

test('what cannot be generated is explained, or left alone', () => {
  @Entity()
  class Odd {
    @PrimaryGeneratedColumn() id!: number;
    @ManyToOne('Product') product!: Promise<Product>;
    @Column('polygon') area!: string;
  }
  expect(errorOf(() => create(Odd)).message).toMatch(
    /Odd.area: it must have a value, but its column is of the type polygon/,
  );
  expect(create(Odd, { area: '' }).product).toBeUndefined();
});

test('a table cell is read by its column', () => {
  enum Level {
    Low,
    High,
  }
  @Entity()
  class Alarm {
    @Column({ type: 'simple-enum', enum: Status }) status!: Status;
    @Column({ type: 'simple-enum', enum: Level }) level!: Level;
    @Column({ type: 'enum', enum: Status, array: true }) history!: Status[];
    @Column('decimal', { precision: 4, scale: 2 }) cost!: string;
    @Column('date') day!: string;
  }
  expect(
    EntityGenerator.createFromTable(
      Alarm,
      'status | level | history | cost | day\nPaid | high | Open, paid | 1.50 | 2030-01-02',
    ),
  ).toEqual([{ status: 'paid', level: 1, history: ['open', 'paid'], cost: '1.50', day: '2030-01-02' }]);
  expect(() => EntityGenerator.createFromTable(Alarm, 'status\nlost')).toThrow(
    '"lost" is not one of "open" or "paid"',
  );
});

test('explain and errors name the mapping, and no decorator that the class lacks', () => {
  @Entity()
  class Gate {
    @PrimaryGeneratedColumn() id!: number;
    @Column({ length: 3 }) code!: string;
    @Column({ unique: true }) open!: boolean;
  }
  const text = EntityGenerator.explain(Gate);
  expect(text).toContain('its primary key (TypeORM)');
  expect(text).toContain('its column of size 3 (TypeORM)');
  expect(text).not.toContain('@');
  expect(() => createMany(Gate, 3)).toThrow('Gate.open: its unique constraint needs a new value');
});

test('a column is taken for a join column of another spelling only if it can be that column', () => {
  @Entity()
  class Bank {
    @PrimaryGeneratedColumn() id!: number;
  }
  @Entity()
  class Account {
    @ManyToOne(() => Bank) bank!: Bank;
    @Column('text') bank_id!: string;
    @ManyToOne(() => Bank) @JoinColumn({ name: 'formerId' }) former!: Bank;
    @Column() former_id!: number;
    @ManyToOne(() => Bank) next!: Bank;
    @Column() next_id!: number;
    @ManyToOne(() => Bank) @JoinColumn({ name: 'agent_id' }) agent!: Bank;
    @Column() agentId!: number;
  }
  const account = create(Account);
  expect(account).toMatchObject({ bank_id: 'bank_id', next_id: account.next.id, agentId: account.agent.id });
  expect(account.former_id).not.toBe(account.former.id);
});
