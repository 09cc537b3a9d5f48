import * as classValidator from 'class-validator';
import { EntityGenerator } from '../../../../src';
import { classWith } from '../../../support/entities';

export type Decorator = (target: object, name: string) => void;
export type Mode = 'named' | 'random';

/** `validateSync` searches every class ever decorated, so of a large batch only an even spread is judged. */
const MAX_JUDGED = 100;

export const MODES: Mode[] = ['named', 'random'];

export function decorator(name: string, args: unknown[] = []): Decorator {
  return (classValidator as unknown as Record<string, (...args: unknown[]) => Decorator>)[name]!(...args);
}

/** Generated values of a string property, judged by the real class-validator. */
export function validValues(decorators: Decorator[], count: number, values: Mode = 'named'): string[] {
  const options = { values, seed: 7, now: new Date('2024-05-06T07:08:09.010Z') };
  const entities = EntityGenerator.createMany(classWith(String, ...decorators), count, {}, options);
  const judged = entities.filter((_, index) => index % Math.ceil(count / MAX_JUDGED) === 0);
  expect(judged.filter((entity) => classValidator.validateSync(entity).length > 0)).toEqual([]);
  return entities.map(({ value }) => value as string);
}
