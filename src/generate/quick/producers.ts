import { Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { LeafMaker } from '../makers/leaf-maker';
import { AbsentMaker } from '../makers/stand-ins';
import { Job } from '../objects/job';
import type { Slot } from '../objects/slot';
import { RealisticMaker } from '../realistic/realistic-maker';
import { singleEntry } from '../unique/ledger';
import type { UniqueCheck } from '../unique/unique-check';
import type { Run } from '../run';
import type { Assignment, Producer as AnyProducer } from './shell';

type Producer = AnyProducer<Run>;

const NO_CLOCK = { now: 0 };

/** Does for one property what the careful path does, with every decision that it can take taken in advance. */
export function assignmentFor(
  slot: Slot,
  unique: UniqueCheck | undefined,
  isRandom: boolean,
): Assignment<Run> {
  const { name, maker } = slot;
  const isConstant = maker instanceof LeafMaker && maker.source.naming === 'constant' && !isRandom && !unique;
  if (isConstant || maker instanceof AbsentMaker) {
    return {
      name,
      value: maker instanceof AbsentMaker ? maker.value : maker.source.named(1, NO_CLOCK),
    };
  }
  const usual = isRandom ? randomProducer(slot) : namedProducer(slot);
  return { name, produce: unique ? uniqueProducer(slot, unique, usual, isRandom) : usual };
}

function namedProducer({ maker, offset }: Slot): Producer {
  const sure = maker instanceof LeafMaker ? maker.source.surelyNamed : undefined;
  // Named values use no stream, so the key can stay as it is.
  return sure
    ? (run, count) => sure(count + offset, run)
    : (run, count, key) => maker.make(run, count + offset, key);
}

function randomProducer({ maker, offset, streamKey }: Slot): Producer {
  const sure =
    maker instanceof LeafMaker && !(maker instanceof RealisticMaker) ? maker.source.surelyRandom : undefined;
  if (sure) return (run, _, key) => sure(run.stream(childKey(key, streamKey)), run);
  return (run, count, key) => maker.make(run, count + offset, childKey(key, streamKey));
}

function uniqueProducer(slot: Slot, check: UniqueCheck, usual: Producer, isRandom: boolean): Producer {
  const { source, steps } = slot.maker as LeafMaker;
  const { offset } = slot;
  const [isNumbered, isIdentity] = [!isRandom && steps === 0, !isRandom && source.isIdentity === true];
  return (run, count, key, entity) => {
    const ledger = run.session.ledgerFor(check.token);
    let value = isNumbered ? source.nth(ledger.cursor(source).next++, run) : NONE;
    if (value === NONE) value = usual(run, count, key, entity);
    const entry = singleEntry(value);
    const isCount = isIdentity && (entry === count + offset || entry === BigInt(count + offset));
    if (entry === undefined) return value;
    if (!ledger.has(entry, isCount)) return (ledger.add(entry, isCount), value);

    const job = new Job(entity, run, count, key);
    if (!check.findUnused(job, () => true)) throw new Refusal(check.exhausted(job).problem);
    check.record(job);
    return job.read(slot);
  };
}
