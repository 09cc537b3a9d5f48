import { validateSync } from 'class-validator';
import {
  EntityGeneratorError,
  Field,
  Key,
  Range,
  Regex,
  Required,
  StringLength,
  validateEntity,
} from '../../src';

export class Address {
  @Required() street!: string;
  @Field() floor!: number;
}

export class Line {
  @Key() id!: number;
  @Range(1, 99) quantity!: number;
}

export class Order {
  @Key() id!: number;
  @Regex(/^[A-Z]{3}\d{2}$/) code!: string;
  @Field(() => [Line]) lines!: Line[];
}

export class Customer {
  @Key() id!: number;
  @Required() @StringLength(100) name!: string;
  @Field() address!: Address;
  @Field(() => [Order]) orders!: Order[];
  @Field() age!: number;
}

/** A class with one property, `value`, of the given reflected type. */
export function classWith(designType: unknown, ...decorators: ((target: object, name: string) => void)[]) {
  class Subject {
    declare value: unknown;
  }
  Reflect.defineMetadata('design:type', designType, Subject.prototype, 'value');
  for (const decorate of [...decorators].reverse()) decorate(Subject.prototype, 'value');
  return Subject;
}

/** Judged by the real class-validator, and by ours. */
export function expectValid<T extends object>(entity: T, groups?: string[]): T {
  expect(validateSync(entity, { groups }).map(String)).toEqual([]);
  expect(validateEntity(entity, { groups })).toEqual([]);
  return entity;
}

export function errorOf(action: () => unknown): EntityGeneratorError {
  try {
    action();
  } catch (error) {
    if (error instanceof EntityGeneratorError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
