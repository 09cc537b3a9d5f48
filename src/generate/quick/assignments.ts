import type { Assignment, Producer as AnyProducer } from './builder';
import { Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { singleEntry } from '../../support/sameness';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../objects/property-plan';
import type { UniqueCheck } from '../objects/unique-check';
import { LeafPlan } from '../plans/leaf-plan';
import { RealisticPlan } from '../plans/realistic-plan';
import { AbsentPlan } from '../plans/stand-ins';

type Producer = AnyProducer<EntityContext>;

const NO_CLOCK = { now: 0 };

/** Does for one property what the careful path does, with every decision that it can take taken in advance. */
export function assignmentFor(
  slot: PropertyPlan,
  unique: UniqueCheck | undefined,
  isRandom: boolean,
): Assignment<EntityContext> {
  const { name, plan } = slot;
  const isConstant = plan instanceof LeafPlan && plan.source.naming === 'constant' && !isRandom && !unique;
  if (isConstant || plan instanceof AbsentPlan) {
    return {
      name,
      value: plan instanceof AbsentPlan ? plan.value : plan.source.named(1, NO_CLOCK),
    };
  }
  const usual = isRandom ? randomProducer(slot) : namedProducer(slot);
  return { name, produce: unique ? uniqueProducer(slot, unique, usual, isRandom) : usual };
}

function namedProducer({ plan, offset }: PropertyPlan): Producer {
  const sure = plan instanceof LeafPlan ? plan.source.surelyNamed : undefined;
  // Named values use no stream, so the key can stay as it is.
  return sure
    ? (context, count) => sure(count + offset, context)
    : (context, count, key) => plan.make(context, count + offset, key);
}

function randomProducer({ plan, offset, streamKey }: PropertyPlan): Producer {
  const sure =
    plan instanceof LeafPlan && !(plan instanceof RealisticPlan) ? plan.source.surelyRandom : undefined;
  if (sure) return (context, _, key) => sure(context.stream(childKey(key, streamKey)), context);
  return (context, count, key) => plan.make(context, count + offset, childKey(key, streamKey));
}

function uniqueProducer(
  slot: PropertyPlan,
  check: UniqueCheck,
  usual: Producer,
  isRandom: boolean,
): Producer {
  const { source, steps } = slot.plan as LeafPlan;
  const { offset } = slot;
  const [isNumbered, isIdentity] = [!isRandom && steps === 0, !isRandom && source.isIdentity === true];
  return (context, count, key, entity) => {
    const ledger = context.generator.ledgerFor(check.token);
    let value = isNumbered ? source.nth(ledger.cursor(source).next++, context) : NONE;
    if (value === NONE) value = usual(context, count, key, entity);
    const entry = singleEntry(value);
    const isCount = isIdentity && (entry === count + offset || entry === BigInt(count + offset));
    if (entry === undefined) return value;
    if (!ledger.has(entry, isCount)) return (ledger.add(entry, isCount), value);

    const object = new ObjectContext(entity, context, count, key);
    if (!check.findUnused(object, () => true)) throw new Refusal(check.exhausted(object).problem);
    check.record(object);
    return object.read(slot);
  };
}
