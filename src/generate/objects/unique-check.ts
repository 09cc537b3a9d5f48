import { Refusal } from '../../errors/refusal';
import { countOf, listOf } from '../../errors/show';
import type { UniqueGroup } from '../../model/type-model';
import { groupLabel, groupValues } from '../../model/unique-values';
import { entryOf } from '../../support/sameness';
import { NONE } from '../../values/value-source';
import { type Cursor, ledgerToken } from '../context/ledger';
import { MOST_MISSES } from '../limits';
import { LeafPlan, redraw, variation, variety } from '../plans/leaf-plan';
import { BackReferencePlan } from '../plans/stand-ins';
import type { ObjectContext } from './object-context';
import type { PropertyPlan } from './property-plan';

const RANDOM_RETRIES = 10;

/** Keeps one key or unique constraint of a type. */
export class UniqueCheck {
  readonly token: object;

  constructor(
    readonly group: UniqueGroup,
    readonly slots: readonly PropertyPlan[],
  ) {
    this.token = ledgerToken(group);
  }

  /** Whether the object repeats an earlier one in a way that is not the caller's doing. */
  isRepeated(object: ObjectContext): boolean {
    const entry = this.entry(object);
    if (
      entry === undefined ||
      !object.context.generator.ledgerFor(this.token).has(entry, this.isCount(object, entry))
    )
      return false;
    // A repeat through a relation is its target's doing, and that has a key of its own.
    return this.slots.some(
      (slot) => !object.isGiven(slot) && !(slot.plan instanceof BackReferencePlan) && !slot.isJoinColumn,
    );
  }

  record(object: ObjectContext): void {
    const entry = this.entry(object);
    if (entry !== undefined)
      object.context.generator.ledgerFor(this.token).add(entry, this.isCount(object, entry));
  }

  /** Where the walk through the values of the free properties has got to. */
  cursor(object: ObjectContext, free: readonly PropertyPlan[]): Cursor {
    const { plan } = free[0]!;
    const fixed =
      free.length === this.slots.length
        ? ''
        : JSON.stringify(
            this.slots.map((slot) =>
              free.includes(slot) ? 0 : String(entryOf(this.valuesIn(slot, object))),
            ),
          );
    return object.context.generator
      .ledgerFor(this.token)
      .cursor(plan instanceof LeafPlan ? plan.source : plan, fixed);
  }

  /** Changes the free properties until the combination is new and `isSound` holds for each. */
  findUnused(object: ObjectContext, isSound: (slot: PropertyPlan) => boolean): boolean {
    const { context } = object;
    const free = this.slots.filter((slot) => object.isFree(slot));
    if (free.length === 0) return false;
    const attempt = (valueFor: (slot: PropertyPlan) => unknown): boolean =>
      free.every((slot) => {
        const value = valueFor(slot);
        return value !== NONE && object.write(slot.name, value);
      }) &&
      !this.isRepeated(object) &&
      free.every(isSound);

    for (let draw = 0; context.isRandom && draw < RANDOM_RETRIES; draw++) {
      if (attempt((slot) => redraw(slot.plan, draw + 1, context, object.countOf(slot), object.keyOf(slot))))
        return true;
    }
    const cursor = this.cursor(object, free);
    const mayStartAgain = context.generator.ledgerFor(this.token).forgets && cursor.next > 0;
    if (this.walk(object, free, attempt)) return true;
    if (!mayStartAgain) return false;
    cursor.next = 0;
    return this.walk(object, free, attempt);
  }

  private walk(
    object: ObjectContext,
    free: readonly PropertyPlan[],
    attempt: (valueFor: (slot: PropertyPlan) => unknown) => boolean,
  ): boolean {
    const { context } = object;
    const cursor = this.cursor(object, free);
    const end = Math.min(
      this.space(free),
      cursor.next + MOST_MISSES + 2 * context.generator.ledgerFor(this.token).size,
    );
    while (cursor.next < end) {
      // An odometer: the first property turns fastest.
      let rest = cursor.next++;
      const turn = (slot: PropertyPlan): unknown => {
        const size = variety(slot.plan);
        const digit = rest % size;
        rest = Math.floor(rest / size);
        return variation(slot.plan, digit, context, object.countOf(slot), object.keyOf(slot));
      };
      if (attempt(turn)) return true;
    }
    return false;
  }

  exhausted(object: ObjectContext): Refusal {
    const free = this.slots.filter((slot) => object.isFree(slot));
    const label = groupLabel(this.group);
    const what = this.slots.length > 1 ? `combination of ${listOf(this.group.properties)}` : 'value';
    if (free.length === 0) {
      return new Refusal({
        reason: `${label} needs a new ${what}, but its rule or constructor repeated one`,
        fix: 'Make it vary',
        final: true,
      });
    }
    const used = countOf(
      object.context.generator.ledgerFor(this.token).size,
      this.slots.length > 1 ? 'combination' : 'value',
    );
    const outcome =
      this.cursor(object, free).next >= this.space(free) ? 'there are no more' : 'no other was found';
    return new Refusal({
      reason: `${label} needs a new ${what}, but it has run out: after ${used}, ${outcome}`,
      fix: ['Make fewer entities', 'widen its constraints', 'reset() the generator'],
      final: true,
    });
  }

  private valuesIn(slot: PropertyPlan, object: ObjectContext): unknown[] {
    const paths = this.group.paths?.filter(([first]) => first === slot.name);
    return groupValues({ ...this.group, properties: [slot.name], paths }, object.target);
  }

  private space(free: readonly PropertyPlan[]): number {
    return free.reduce((size, { plan }) => size * variety(plan), 1);
  }

  private entry(object: ObjectContext): unknown {
    return entryOf(groupValues(this.group, object.target));
  }

  private isCount(object: ObjectContext, entry: unknown): boolean {
    const slot = this.slots[0]!;
    const counts =
      this.slots.length === 1 &&
      !object.context.isRandom &&
      slot.plan instanceof LeafPlan &&
      slot.plan.source.isIdentity === true;
    return (
      counts && Number(entry) === object.countOf(slot) && !object.isGiven(slot) && object.context.variant < 0
    );
  }
}
