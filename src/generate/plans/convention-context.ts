import type { Faker } from '../../../vendor/faker/core';
import { childKey, keyOfText } from '../../random/stream';
import { readProperty } from '../../support/properties';
import type { ConventionContext } from '../../values/realistic/convention';
import type { EntityContext } from '../context/entity-context';

const SHARED_STREAM = -6;

/** What a convention sees of the object being filled. */
export class EntityConventionContext implements ConventionContext {
  readonly faker: Faker;
  readonly now: number;

  constructor(
    private readonly context: EntityContext,
    key: number,
    readonly attempt: number,
    readonly subject: string,
    private readonly namesFollowing: (convention: string) => readonly string[],
  ) {
    this.faker = context.faker(key);
    this.now = context.now;
  }

  shared<T>(topic: string, make: (faker: Faker) => T): T {
    const owner = childKey(childKey(this.context.holderKey, SHARED_STREAM), keyOfText(this.subject));
    return this.context.shared(childKey(owner, keyOfText(topic)), make);
  }

  siblings(convention: string): unknown[] {
    const { holder } = this.context;
    return holder ? this.namesFollowing(convention).map((name) => readProperty(holder, name)) : [];
  }
}
