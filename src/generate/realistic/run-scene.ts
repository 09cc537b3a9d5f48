import type { Faker } from '../../../vendor/faker/core';
import { readProperty } from '../../model/readers/instance-probe';
import { childKey, keyOfText } from '../../random/stream';
import type { Scene } from '../../values/realistic/convention';
import type { Run } from '../run';

const SHARED_STREAM = -6;

/** What a convention sees of the object being filled. */
export class RunScene implements Scene {
  readonly faker: Faker;
  readonly now: number;

  constructor(
    private readonly run: Run,
    key: number,
    readonly attempt: number,
    readonly subject: string,
    private readonly namesFollowing: (convention: string) => readonly string[],
  ) {
    this.faker = run.faker(key);
    this.now = run.now;
  }

  shared<T>(topic: string, make: (faker: Faker) => T): T {
    const owner = childKey(childKey(this.run.holderKey, SHARED_STREAM), keyOfText(this.subject));
    return this.run.shared(childKey(owner, keyOfText(topic)), make);
  }

  siblings(convention: string): unknown[] {
    const { holder } = this.run;
    return holder ? this.namesFollowing(convention).map((name) => readProperty(holder, name)) : [];
  }
}
