import type { RuleContext } from '../../model/rule';
import type { Random } from '../../random/random';
import { childKey } from '../../random/stream';
import type { EntityContext } from '../context/entity-context';

const RULE_STREAM = -2;
const FAKER_STREAM = -7;

/**
 * What a rule is given. `random` and `faker` are made on demand, so that a seed is only chosen, and only reported, where
 * it matters. They are own properties, so a spread keeps them, and every context shares their getters, which is several
 * times faster than an object literal with getters of its own.
 */
export class EntityRuleContext implements RuleContext {
  static readonly #RANDOM: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: EntityRuleContext): Random {
      return (this.#random ??= this.#context.random(childKey(this.#key, RULE_STREAM)));
    },
  };
  static readonly #FAKER: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: EntityRuleContext): RuleContext['faker'] {
      return (this.#faker ??= this.#context.faker(childKey(this.#key, FAKER_STREAM)));
    },
  };

  readonly index: number;
  readonly entity: unknown;
  declare readonly random: Random;
  declare readonly faker: RuleContext['faker'];
  readonly #context: EntityContext;
  readonly #key: number;
  #random: Random | undefined;
  #faker: RuleContext['faker'] | undefined;

  constructor(context: EntityContext, key: number) {
    this.index = context.index;
    this.entity = context.holder;
    this.#context = context;
    this.#key = key;
    Object.defineProperty(this, 'random', EntityRuleContext.#RANDOM);
    Object.defineProperty(this, 'faker', EntityRuleContext.#FAKER);
  }
}
