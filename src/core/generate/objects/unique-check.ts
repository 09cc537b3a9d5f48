import { GenerationFailure } from '../../errors/generation-failure';
import { countOf, listOf } from '../../errors/show';
import { entryOf } from '../../model/sameness';
import { groupLabel, groupValues } from '../../model/unique-values';
import { NONE } from '../../values/value-generator';
import type { Cursor, UsedValues } from '../context/used-values';
import { MAX_MISSES } from '../limits';
import type { PropertyPlan } from '../plan';
import type { ObjectContext } from './object-context';
import type { UniquePlan } from './object-layout';

const RANDOM_RETRIES = 10;
/** Names the cursor for values that lie far beyond those in use. */
const SPARE = 'spare';

/** Keeps one key or unique constraint for one object. */
export class UniqueCheck {
  private readonly usedValues: UsedValues;

  constructor(
    private readonly unique: UniquePlan,
    private readonly object: ObjectContext,
  ) {
    this.usedValues = object.context.generator.usedValuesFor(unique.token);
  }

  /** Whether the object repeats an earlier one in a way that is not the caller's doing. */
  isRepeated(): boolean {
    if (!this.isTaken()) return false;
    // A repeat through a relation is its target's doing, and that has a key of its own.
    return this.unique.properties.some(
      (each) => !this.object.isGiven(each) && !each.plan.pointsBack && !each.isJoinColumn,
    );
  }

  /** Whether another object has its value, or is to be given it later in the call. */
  isTaken(): boolean {
    const entry = this.entry();
    return (
      entry !== undefined &&
      (this.usedValues.has(entry, this.isCount(entry), this.object) || this.isReserved() || this.isOthers())
    );
  }

  /** Keeps the objects within this one from drawing its value. One that is given it still takes it away. */
  claim(): void {
    if (this.isRepeated()) this.findUnused(() => true);
    const { purpose, generator } = this.object.context;
    this.usedValues.claim(this.entry(), this.object);
    purpose.drawn?.add(this.unique.token, this.entry(), generator);
  }

  record(): void {
    const entry = this.entry();
    if (entry === undefined) return;
    const { purpose, generator } = this.object.context;
    this.usedValues.add(entry, this.isCount(entry));
    purpose.drawn?.add(this.unique.token, entry, generator);
  }

  /** Where the walk through the values of the free properties has got to. */
  cursor(free: readonly PropertyPlan[]): Cursor {
    const { properties, group } = this.unique;
    const fixedPart = (property: PropertyPlan): unknown => {
      const paths = group.paths?.filter(([first]) => first === property.name);
      const values = groupValues({ ...group, properties: [property.name], paths }, this.object.target);
      return free.includes(property) ? 0 : String(entryOf(values));
    };
    const fixed = free.length === properties.length ? '' : JSON.stringify(properties.map(fixedPart));
    return this.usedValues.cursor(free[0]!.plan.generator ?? free[0]!.plan, fixed);
  }

  /** Changes the free properties until the combination is new and `isSound` holds for each. Throws if there is none. */
  findUnused(isSound: (property: PropertyPlan) => boolean): void {
    const { object, usedValues } = this;
    const free = this.free();
    if (free.length === 0) throw this.exhausted();
    const attempt = (valueFor: (property: PropertyPlan) => unknown): boolean =>
      free.every((property) => {
        const value = valueFor(property);
        return value !== NONE && object.write(property.name, value);
      }) &&
      !this.isRepeated() &&
      free.every(isSound);

    for (let draw = 1; object.context.isRandom && draw <= RANDOM_RETRIES; draw++)
      if (attempt((property) => property.plan.redraw(draw, ...object.at(property)))) return;
    const cursor = this.cursor(free);
    // A value from beyond those that the call will use moves no other.
    const { generator } = free[0]!.plan;
    if (generator && free.length === 1 && this.isOthers()) {
      const reach = object.context.purpose.drawn!.expected + object.context.generator.reserve(0);
      const spare = usedValues.cursor(generator, SPARE);
      spare.next = Math.max(spare.next, 10 ** Math.ceil(Math.log10(Math.max(100, reach)) + 1));
      for (
        const end = spare.next + MAX_MISSES + usedValues.size;
        spare.next < Math.min(end, generator.size());
      )
        if (attempt(() => generator.nth(spare.next++, object.context))) return;
    }
    if (generator && free.length === 1 && this.isReserved()) {
      const { lastCount, objects } = object.context.purpose.reserved!;
      const start = generator.naming === 'counted' ? lastCount : cursor.next + objects - 1;
      for (let index = start; index <= start + objects; index++)
        if (attempt(() => generator.nth(index, object.context))) return;
    }
    // Where values come free again, the walk may start over once.
    for (const start of usedValues.forgets && cursor.next > 0 ? [cursor.next, 0] : [cursor.next]) {
      const end = Math.min(combinations(free), start + MAX_MISSES + 2 * usedValues.size);
      for (cursor.next = start; cursor.next < end;) {
        // An odometer: the first property turns fastest.
        let rest = cursor.next++;
        const turn = (property: PropertyPlan): unknown => {
          const size = property.plan.variety();
          const digit = rest % size;
          rest = Math.floor(rest / size);
          return property.plan.variation(digit, ...object.at(property));
        };
        if (attempt(turn)) return;
      }
    }
    throw this.exhausted();
  }

  exhausted(): GenerationFailure {
    const { group, properties } = this.unique;
    const free = this.free();
    const noun = properties.length > 1 ? 'combination' : 'value';
    const need = `${groupLabel(group)} needs a new ${properties.length > 1 ? `${noun} of ${listOf(group.properties)}` : noun}`;
    if (free.length === 0)
      return new GenerationFailure({
        reason: `${need}, but its rule or constructor repeated one`,
        fix: 'Make it vary',
        final: true,
      });
    const outcome = this.cursor(free).next >= combinations(free) ? 'there are no more' : 'no other was found';
    return new GenerationFailure({
      reason: `${need}, but it has run out: after ${countOf(this.usedValues.size, noun)}, ${outcome}`,
      fix: ['Make fewer entities', 'widen its constraints', 'reset() the generator'],
      final: true,
      hasRunOut: true,
    });
  }

  private isReserved(): boolean {
    return this.object.context.purpose.reserved?.has(this.unique.token, this.entry()) ?? false;
  }

  /** Whether another generator in the call, that of a factory, has drawn the value. */
  private isOthers(): boolean {
    const { purpose, generator } = this.object.context;
    return purpose.drawn?.isOthers(this.unique.token, this.entry(), generator) ?? false;
  }

  private free(): PropertyPlan[] {
    return this.unique.properties.filter((property) => this.object.isFree(property));
  }

  private entry(): unknown {
    return entryOf(groupValues(this.unique.group, this.object.target));
  }

  private isCount(entry: unknown): boolean {
    const { context, count, layout } = this.object;
    const [property, other] = this.unique.properties as [PropertyPlan, PropertyPlan?];
    const counts =
      !other && !context.isRandom && context.variant < 0 && property.plan.generator?.isIdentity === true;
    // A rule may hit on the count by chance, which says nothing of the counts below it.
    const isGenerated = property.rule === undefined && !this.object.isGiven(property);
    return counts && isGenerated && Number(entry) === count + layout.offsets[property.position]!;
  }
}

function combinations(free: readonly PropertyPlan[]): number {
  return free.reduce((size, { plan }) => size * plan.variety(), 1);
}
