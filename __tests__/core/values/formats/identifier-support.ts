import * as validators from 'class-validator';
import { EntityGenerator } from '../../../../src';
import { classWith } from '../../../support/entities';

export type Decorator = (target: object, name: string) => void;

export const RANDOM = { values: 'random', seed: 7 } as const;

export function decorator(name: string, args: unknown[]): Decorator {
  return (validators as unknown as Record<string, (...args: unknown[]) => Decorator>)[name]!(...args);
}

/** Values for a string with these decorators, each passed by the real class-validator. */
export function validValues(decorators: Decorator[], count: number, options?: typeof RANDOM): string[] {
  const entities = EntityGenerator.createMany(classWith(String, ...decorators), count, {}, options);
  const values = entities.map(({ value }) => value as string);
  expect(entities.filter((entity) => validators.validateSync(entity).length > 0)).toEqual([]);
  return values;
}
