import { ApiProperty } from '@nestjs/swagger';
import { EntityGenerator, Field, Key, Range, References, StringLength } from 'entity-generator';
import { arbitrary } from 'entity-generator/fast-check';
import * as light from 'entity-generator/light';
import fc from 'fast-check';
import { Check, Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { z } from 'zod';
import type { Cases } from '../support/recordings';
import { Member } from './entities';
import { Collections, Customer, Ring, Scalars, Tree } from './models';

class Line {
  @Range(1, 99) quantity!: number;
}
class Basket {
  @StringLength(5) note!: string;
  @Field(() => [Line]) lines!: Line[];
}

export const LIGHT: Cases = {
  create: () => light.EntityGenerator.create(Customer),
  createMany: () => light.EntityGenerator.createMany(Basket, 2, { note: ({ index }) => `n${index}` }),
  'a schema': () => light.EntityGenerator.create(z.object({ email: z.email(), age: z.int().min(18) })),
  'a factory': () =>
    light
      .defineFactory(Line, { traits: { bulk: { quantity: 99 } } })
      .with('bulk')
      .create(),
  exact: () => light.EntityGenerator.create(Basket, { lines: light.exact([{ quantity: 0 }]) }),
};

/** Random values may change, so these record where shrinking ends, which is the same from any start. */
const smallest = <T>(values: fc.Arbitrary<T>, holds: (value: T) => boolean) =>
  fc.check(fc.property(values, holds), { seed: 1 }).counterexample;

export const FAST_CHECK: Cases = {
  'the smallest value': () => smallest(arbitrary(Basket), () => false),
  'the smallest failure': () =>
    smallest(arbitrary(Basket), ({ lines }) => lines.every(({ quantity }) => quantity < 50)),
  'overrides and options': () =>
    smallest(arbitrary(Basket, { note: 'bulk' }, { collectionSize: [2, 4] }), () => false),
  'a schema': () =>
    smallest(
      arbitrary(z.object({ age: z.int().min(18), role: z.enum(['a', 'b']), at: z.date() })),
      () => false,
    ),
};

class Page {
  @References(() => Book) bookId!: number;
}
class Book {
  @Key() id!: number;
  @Field(() => [Page]) pages!: Page[];
}
class Documented {
  @ApiProperty({ enum: ['reader', 'editor'] }) role!: string;
  @ApiProperty({ minimum: 18 }) age!: number;
  @ApiProperty({ type: [String], maxLength: 3 }) tags!: string[];
  @ApiProperty({ format: 'uuid' }) id!: string;
}
class BuiltIns {
  @Field() site!: URL;
  @Field() pattern!: RegExp;
}
@Entity()
@Check('low >= 10 AND high > low')
class Span {
  @PrimaryGeneratedColumn() id!: number;
  @Column() low!: number;
  @Column() high!: number;
}

const { create } = EntityGenerator;

/** No case asks for strict mode, so they also show that `entity-generator/strict` turns it on. */
export const STRICT: Cases = {
  ...Object.fromEntries(
    [Scalars, Collections, Customer, Tree, Ring, Documented, Span].map((type) => [
      type.name,
      () => create<object>(type),
    ]),
  ),
  'beyond maxDepth': () => [create(Customer, {}, { maxDepth: 1 }), create(Member, {}, { maxDepth: 1 })],
  'built-in types': () => Object.values(create(BuiltIns)).map(String),
  'a foreign key to the holder': () => create(Book, { id: 7 }),
  'turned off for a call': () => create(Documented, {}, { strict: false }),
};
