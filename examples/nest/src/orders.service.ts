import { ForbiddenException, Injectable, NotFoundException } from '@nestjs/common';
import type { CreateOrderDto } from './create-order.dto';
import type { Order } from './entities';
import { OrdersRepository } from './orders.repository';

const MAX_OPEN_ORDERS = 10;

@Injectable()
export class OrdersService {
  constructor(private readonly orders: OrdersRepository) {}

  async place({ email, sku, quantity }: CreateOrderDto): Promise<Order> {
    const customer = await this.orders.findCustomer(email);
    if (!customer) throw new NotFoundException('No such customer');
    if (customer.blocked) throw new ForbiddenException('The customer is blocked');
    if ((await this.orders.countOpen(customer)) >= MAX_OPEN_ORDERS)
      throw new ForbiddenException('Too many open orders');
    return this.orders.add({ customer, sku, quantity });
  }
}
