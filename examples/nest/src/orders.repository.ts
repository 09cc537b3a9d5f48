import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Customer, Order } from './entities';

@Injectable()
export class OrdersRepository {
  constructor(private readonly dataSource: DataSource) {}

  findCustomer(email: string): Promise<Customer | null> {
    return this.dataSource.manager.findOneBy(Customer, { email });
  }

  countOpen(customer: Customer): Promise<number> {
    return this.dataSource.manager.countBy(Order, { customer: { id: customer.id }, status: 'open' });
  }

  add(order: Pick<Order, 'customer' | 'sku' | 'quantity'>): Promise<Order> {
    return this.dataSource.manager.save(Order, order);
  }
}
