import type { Faker } from '../../../../vendor/faker/core';
import type { Rule } from '../../model/rule';
import { childKey, keyOfText } from '../../random/stream';
import { readProperty } from '../../support/properties';
import type { LengthRange } from '../../pattern/text-space';
import type { ConventionContext, ConventionKind } from '../../values/realistic/convention';
import type { Match } from '../../values/realistic/match-convention';
import type { EntityContext } from '../context/entity-context';

const SHARED_STREAM = -6;

export interface ConventionUse {
  readonly convention: Match | Rule;
  readonly kind: ConventionKind | undefined;
  readonly length: LengthRange;
  readonly least: number;
  /** Turns a form into the property's own type. */
  readonly write: (form: unknown) => unknown;
  /** The names of the holder's other properties that follow a convention. */
  readonly siblings: (convention: string) => readonly string[];
}

/** What a convention sees of the object being filled. */
export class EntityConventionContext implements ConventionContext {
  readonly faker: Faker;
  readonly now: number;
  readonly kind: ConventionKind;
  readonly least: number;

  constructor(
    private readonly context: EntityContext,
    key: number,
    readonly attempt: number,
    readonly subject: string,
    private readonly use: ConventionUse,
  ) {
    this.kind = use.kind!;
    this.least = use.least;
    this.faker = context.faker(key);
    this.now = context.now;
  }

  shared<T>(topic: string, make: (faker: Faker) => T): T {
    const owner = childKey(childKey(this.context.holderKey, SHARED_STREAM), keyOfText(this.subject));
    return this.context.shared(childKey(owner, keyOfText(topic)), make);
  }

  siblings(convention: string): unknown[] {
    const { holder } = this.context;
    return holder ? this.use.siblings(convention).map((name) => readProperty(holder, name)) : [];
  }
}
