import { IsEmail, IsInt, MaxLength, Min } from 'class-validator';
import { EntityGenerator } from 'entity-generator';

class CreateUserDto {
  @MaxLength(50) name!: string;
  @MaxLength(50) city!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) age!: number;
}

const user = EntityGenerator.create(CreateUserDto, { name: 'John' });

expect(user).toEqual({ name: 'John', city: 'city', email: 'email@example.com', age: 18 });

import { ValidationPipe } from '@nestjs/common';

const validate = (body: object) =>
  new ValidationPipe().transform(body, { type: 'body', metatype: CreateUserDto });

test('accepts a valid body', async () => {
  const body = EntityGenerator.createPlain(CreateUserDto);
  await expect(validate(body)).resolves.toEqual(body);
});

test.each(EntityGenerator.violations(CreateUserDto))('rejects $path: $constraint', async ({ entity }) => {
  const body = EntityGenerator.createPlain(CreateUserDto, entity);
  await expect(validate(body)).rejects.toThrow('Bad Request');
});

import { insert } from 'entity-generator/typeorm';
import { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) email!: string;
}

@Entity()
class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column() status!: string;
  @ManyToOne(() => Customer, { nullable: false }) customer!: Customer;
}

test('stores an order and its customer', async () => {
  const entities = [Customer, Order];
  const db = new DataSource({ type: 'better-sqlite3', database: ':memory:', entities, synchronize: true });
  await db.initialize();

  const order = await insert(db, Order, { status: 'paid' });

  expect(await db.manager.findOneBy(Customer, { id: order.customer.id })).toEqual(order.customer);
  await db.destroy();
});

import { z } from 'zod';

const product = z.object({ sku: z.string().regex(/^[A-Z]{3}-\d{4}$/), stock: z.int().min(1) });

expect(EntityGenerator.create(product)).toEqual({ sku: 'SKU-1111', stock: 1 });
