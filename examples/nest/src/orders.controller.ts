import { Body, Controller, Post } from '@nestjs/common';
import { CreateOrderDto } from './create-order.dto';
import { OrdersService } from './orders.service';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Post()
  async place(@Body() body: CreateOrderDto): Promise<{ id: number }> {
    const { id } = await this.orders.place(body);
    return { id };
  }
}
