import type { Faker } from '../../../vendor/faker/core';
import type { Random } from '../random/random';

/** What a {@link Rule} is given. */
export interface RuleContext<Entity = unknown> {
  /** The root entity's position in its batch, from 0. */
  readonly index: number;
  /** Seeded random values. Each property has a stream of its own. */
  readonly random: Random;
  /** Faker 10 in the chosen locale, seeded for this property. It is loaded on first use. */
  readonly faker: Faker;
  /** The object that holds the property, with its other values and the results of earlier rules already set. */
  readonly entity: Entity;
  /** When a row is generated for a database or the fake database: its stored parents, by foreign key column. */
  readonly parents?: Parents;
}

/** The rows that a row refers to, by foreign key column. A key that is null gives undefined. */
export type Parents = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

/**
 * Computes one property's value.
 *
 * @example
 * EntityGenerator.createMany(User, 3, { email: ({ index }) => `user${index}@example.com` });
 */
export type Rule<Value = unknown, Entity = unknown> = (context: RuleContext<Entity>) => Value;
