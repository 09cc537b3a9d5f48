import { Test } from '@nestjs/testing';
import { EntityGenerator } from 'entity-generator';
import { CreateOrderDto } from './create-order.dto';
import { Customer } from './entities';
import { OrdersRepository } from './orders.repository';
import { OrdersService } from './orders.service';

async function setUp(customer: Customer | null) {
  const repository = EntityGenerator.create<Pick<OrdersRepository, keyof OrdersRepository>>({
    findCustomer: async () => customer,
    countOpen: async () => 0,
  });
  const module = await Test.createTestingModule({
    providers: [OrdersService, { provide: OrdersRepository, useValue: repository }],
  }).compile();
  return { service: module.get(OrdersService), repository };
}

test('places an order for the customer', async () => {
  const customer = EntityGenerator.create(Customer);
  const { service, repository } = await setUp(customer);
  const add = jest.spyOn(repository, 'add');

  await service.place(EntityGenerator.create(CreateOrderDto, { quantity: 3 }));

  expect(add).toHaveBeenCalledWith(expect.objectContaining({ customer, quantity: 3 }));
});

test('refuses a blocked customer', async () => {
  const { service } = await setUp(EntityGenerator.create(Customer, { blocked: true }));

  await expect(service.place(EntityGenerator.create(CreateOrderDto))).rejects.toThrow('blocked');
});

test('refuses an unknown customer', async () => {
  const { service } = await setUp(null);

  await expect(service.place(EntityGenerator.create(CreateOrderDto))).rejects.toThrow('No such customer');
});

test('refuses an eleventh open order', async () => {
  const { service, repository } = await setUp(EntityGenerator.create(Customer));
  jest.spyOn(repository, 'countOpen').mockResolvedValue(10);

  await expect(service.place(EntityGenerator.create(CreateOrderDto))).rejects.toThrow('Too many');
});
