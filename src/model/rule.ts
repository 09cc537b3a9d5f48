import type { Faker } from '../../vendor/faker/core';
import type { Random } from '../random/random';

/** What a {@link Rule} is given. */
export interface RuleContext<Entity = unknown> {
  /** The root entity's position in its batch, from 0. */
  readonly index: number;
  /** Random values that follow the seed, from a stream that is this property's alone. */
  readonly random: Random;
  /** Faker 10 in the chosen locale, on this property's stream. It is loaded when first read. */
  readonly faker: Faker;
  /** The object that holds the property, with its plain values and those of earlier rules in place. */
  readonly entity: Entity;
}

/**
 * Computes one property's value.
 *
 * @example
 * EntityGenerator.createMany(User, 3, { email: ({ index }) => `user${index}@example.com` });
 */
export type Rule<Value = unknown, Entity = unknown> = (context: RuleContext<Entity>) => Value;
