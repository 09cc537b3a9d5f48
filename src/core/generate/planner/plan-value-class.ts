import { makeConstraint } from '../../model/constraints/constraint';
import { meetsRequirement } from '../../model/constraints/documented';
import { Requirements } from '../../model/constraints/requirements';
import { describeType } from '../../model/describe-type';
import type { ValueClass } from '../../model/value-class';
import { isObject } from '../../support/guards';
import { passesAll } from '../../validate/check-property';
import { nothingMeets } from '../../values/problems';
import { checkedGenerator } from '../../values/generators/checked-generator';
import { mappedGenerator } from '../../values/generators/mapped-generator';
import { NONE } from '../../values/value-generator';
import type { Plan } from '../plan';
import { FailingPlan } from '../plans/stand-ins';
import { ValueClassPlan } from '../plans/value-class-plan';
import { bareRequest, type Planner, type Request } from './request';

export function planValueClass(
  planner: Planner,
  valueClass: ValueClass,
  request: Request,
  asObject?: Plan,
): Plan {
  const { holds, requires = [], isId, from } = valueClass;
  const { name, anchor, holder, route, unique } = request;
  const own = makeConstraint({
    name: 'type',
    source: 'its class',
    requires,
    label: () => 'its class',
    test: (value) => requires.every((each) => each.kind !== 'pattern' || meetsRequirement(each, value)),
    message: () => '',
  });
  const held = planner.planUsual(
    { kind: holds },
    {
      ...bareRequest({ kind: holds }, name, anchor, holder),
      constraints: [own],
      unique: unique || isId,
      route: `${route}/held`,
    },
  );
  const { known } = new Requirements(request.constraints);
  const accepts = (value: unknown): boolean => isObject(value) && passesAll(known, value);
  const generator = checkedGenerator(mappedGenerator(held.generator!, from), accepts);
  if (generator.named(1, { now: Date.now() }) === NONE)
    return new FailingPlan(nothingMeets(describeType(request.type), known, false));
  return new ValueClassPlan(held, valueClass, { ...generator, accepts, isClosed: true }, asObject);
}
