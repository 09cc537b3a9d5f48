import type { Rule } from '../../model/rule';
import { invalidArgument } from '../../errors/errors';
import { isProbability } from '../../support/guards';
import { show } from '../../errors/show';
import { isRule } from './apply-override';
import { ownRule } from './function-values';

/**
 * A rule that gives null with some probability (0.5 by default), and otherwise what `rule` gives. A value or a
 * factory may stand for the rule. For a typed `entity`, name the types: `orNull<string, User>(...)`.
 *
 * @example
 * defineFactory(User, { rules: { phone: orNull(({ faker }) => faker.phone.number(), 0.2) } });
 */
export function orNull<const Value, Entity = unknown>(
  rule: Rule<Value, Entity> | Value,
  probability: number = 0.5,
): Rule<Value | null, Entity> {
  if (!isProbability(probability)) {
    throw invalidArgument(
      `orNull cannot use the probability ${show(probability)}.\nGive it a number from 0 to 1.`,
    );
  }
  return ownRule<Rule<Value | null, Entity>>((context) => {
    if (context.random.boolean(probability)) return null;
    return (isRule(rule) ? rule(context) : rule) as Value;
  });
}
