import { type INestApplication, ValidationPipe } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { EntityGenerator } from 'entity-generator';
import request from 'supertest';
import { CreateOrderDto } from './create-order.dto';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';

const validatorOptions = { whitelist: true, forbidNonWhitelisted: true };
let app: INestApplication;

beforeAll(async () => {
  const service = EntityGenerator.create<Pick<OrdersService, 'place'>>();
  const module = await Test.createTestingModule({
    controllers: [OrdersController],
    providers: [{ provide: OrdersService, useValue: service }],
  }).compile();
  app = await module.createNestApplication().useGlobalPipes(new ValidationPipe(validatorOptions)).init();
});
afterAll(() => app.close());

const post = (body: object) => request(app.getHttpServer()).post('/orders').send(body);

test('accepts a valid body', async () => {
  const response = await post(EntityGenerator.createPlain(CreateOrderDto, {}, { validatorOptions }));

  expect(response.status).toBe(201);
  expect(response.body).toEqual({ id: expect.any(Number) });
});

test.each(EntityGenerator.violations(CreateOrderDto, { validatorOptions }))(
  'rejects a body whose $path breaks $constraint',
  async ({ path, entity }) => {
    const response = await post(EntityGenerator.createPlain(CreateOrderDto, entity));

    expect(response.status).toBe(400);
    expect(response.body.message).toContainEqual(expect.stringContaining(path));
  },
);

test.each(EntityGenerator.boundaries(CreateOrderDto))('accepts the $label $path', async ({ entity }) => {
  const response = await post(EntityGenerator.createPlain(CreateOrderDto, entity));

  expect(response.status).toBe(201);
});
