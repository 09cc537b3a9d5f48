import { EntityGenerator, Field, Key, Unique } from 'entity-generator';

class User {
  @Key() id!: number;
  @Unique() login!: string;
  @Field() name!: string;
  role = 'reader';
}

expect(EntityGenerator.createMany(User, 2)).toEqual([
  { id: 1, login: 'login1', name: 'name', role: 'reader' },
  { id: 2, login: 'login2', name: 'name', role: 'reader' },
]);

class Before {
  @Key() id!: number;
  @Field() total!: number;
}
class After {
  @Key() id!: number;
  @Field() tax!: number;
  @Field() total!: number;
}

expect(EntityGenerator.create(Before).total).toBe(2);
expect(EntityGenerator.create(After).total).toBe(3);

const generator = new EntityGenerator();
expect([generator.create(User).id, generator.create(User).id]).toEqual([1, 2]);

generator.reset();
expect(generator.create(User).id).toBe(1);

expect(EntityGenerator.create(User, {}, { keepDefaults: false }).role).toBe('role');

import { Required } from 'entity-generator';

abstract class Shape {
  @Field() sides!: number;
}
class Drawing {
  @Field() shape!: Shape;
  @Field() extra!: unknown;
  @Required() payload!: unknown;
}

expect(EntityGenerator.create(Drawing)).toEqual({ shape: { sides: 1 }, extra: null, payload: 'payload' });
expect(EntityGenerator.create<Drawing>({}, { strict: false }).shape).toBeNull();

import Decimal from 'decimal.js';

class Invoice {
  @Key() id!: number;
  @Field() total!: Decimal;
}

expect(EntityGenerator.create(Invoice).total).toEqual(new Decimal(2));
expect(EntityGenerator.createPlain(Invoice)).toEqual({ id: 1, total: '2' });

import type { Dayjs } from 'dayjs';

interface Slot {
  start: Dayjs;
}

const now = new Date('2025-04-03T09:00:00Z');
expect(EntityGenerator.create<Slot>({}, { now }).start.toDate()).toEqual(now);

import { typeRule } from 'entity-generator';

const typeRules = [typeRule(Decimal, () => new Decimal('9.99'))];
expect(EntityGenerator.create(Invoice, {}, { typeRules }).total.toFixed(2)).toBe('9.99');
