import { Refusal } from '../../errors/refusal';
import { countOf, listOf } from '../../errors/show';
import type { UniqueGroup } from '../../model/type-model';
import { groupLabel, groupValues } from '../../model/unique-values';
import { entryOf } from '../../support/sameness';
import { NONE } from '../../values/value-source';
import { type Cursor, type Ledger, ledgerToken } from '../context/ledger';
import { MOST_MISSES } from '../limits';
import type { PropertyPlan } from '../plan';
import type { ObjectContext } from './object-context';

const RANDOM_RETRIES = 10;

/** Keeps one key or unique constraint of a type. */
export class UniqueCheck {
  readonly token: object;

  constructor(
    readonly group: UniqueGroup,
    readonly properties: readonly PropertyPlan[],
  ) {
    this.token = ledgerToken(group);
  }

  /** Whether the object repeats an earlier one in a way that is not the caller's doing. */
  isRepeated(object: ObjectContext): boolean {
    const entry = this.entry(object);
    if (entry === undefined || !this.ledger(object).has(entry, this.isCount(object, entry))) return false;
    // A repeat through a relation is its target's doing, and that has a key of its own.
    return this.properties.some(
      (property) => !object.isGiven(property) && !property.plan.pointsBack && !property.isJoinColumn,
    );
  }

  record(object: ObjectContext): void {
    const entry = this.entry(object);
    if (entry !== undefined) this.ledger(object).add(entry, this.isCount(object, entry));
  }

  /** Frees the value of an object that was recorded before it was finished. */
  release(object: ObjectContext, entry: unknown = this.entry(object)): void {
    this.ledger(object).delete(entry);
  }

  /** Where the walk through the values of the free properties has got to. */
  cursor(object: ObjectContext, free: readonly PropertyPlan[]): Cursor {
    const { plan } = free[0]!;
    const fixed =
      free.length === this.properties.length
        ? ''
        : JSON.stringify(
            this.properties.map((property) =>
              free.includes(property) ? 0 : String(entryOf(this.valuesIn(property, object))),
            ),
          );
    return this.ledger(object).cursor(plan.source ?? plan, fixed);
  }

  /** Changes the free properties until the combination is new and `isSound` holds for each. */
  findUnused(object: ObjectContext, isSound: (property: PropertyPlan) => boolean): boolean {
    const { context } = object;
    const free = this.properties.filter((property) => object.isFree(property));
    if (free.length === 0) return false;
    const attempt = (valueFor: (property: PropertyPlan) => unknown): boolean =>
      free.every((property) => {
        const value = valueFor(property);
        return value !== NONE && object.write(property.name, value);
      }) &&
      !this.isRepeated(object) &&
      free.every(isSound);

    for (let draw = 0; context.isRandom && draw < RANDOM_RETRIES; draw++) {
      if (
        attempt((property) =>
          property.plan.redraw(draw + 1, context, object.countOf(property), object.keyOf(property)),
        )
      )
        return true;
    }
    const cursor = this.cursor(object, free);
    const mayStartAgain = this.ledger(object).forgets && cursor.next > 0;
    if (this.walk(object, free, attempt)) return true;
    if (!mayStartAgain) return false;
    cursor.next = 0;
    return this.walk(object, free, attempt);
  }

  private walk(
    object: ObjectContext,
    free: readonly PropertyPlan[],
    attempt: (valueFor: (property: PropertyPlan) => unknown) => boolean,
  ): boolean {
    const { context } = object;
    const cursor = this.cursor(object, free);
    const end = Math.min(this.space(free), cursor.next + MOST_MISSES + 2 * this.ledger(object).size);
    while (cursor.next < end) {
      // An odometer: the first property turns fastest.
      let rest = cursor.next++;
      const turn = (property: PropertyPlan): unknown => {
        const size = property.plan.variety();
        const digit = rest % size;
        rest = Math.floor(rest / size);
        return property.plan.variation(digit, context, object.countOf(property), object.keyOf(property));
      };
      if (attempt(turn)) return true;
    }
    return false;
  }

  exhausted(object: ObjectContext): Refusal {
    const free = this.properties.filter((property) => object.isFree(property));
    const label = groupLabel(this.group);
    const what = this.properties.length > 1 ? `combination of ${listOf(this.group.properties)}` : 'value';
    if (free.length === 0) {
      return new Refusal({
        reason: `${label} needs a new ${what}, but its rule or constructor repeated one`,
        fix: 'Make it vary',
        final: true,
      });
    }
    const used = countOf(this.ledger(object).size, this.properties.length > 1 ? 'combination' : 'value');
    const outcome =
      this.cursor(object, free).next >= this.space(free) ? 'there are no more' : 'no other was found';
    return new Refusal({
      reason: `${label} needs a new ${what}, but it has run out: after ${used}, ${outcome}`,
      fix: ['Make fewer entities', 'widen its constraints', 'reset() the generator'],
      final: true,
      hasRunOut: true,
    });
  }

  private ledger({ context }: ObjectContext): Ledger {
    return context.generator.ledgerFor(this.token);
  }

  private valuesIn(property: PropertyPlan, object: ObjectContext): unknown[] {
    const paths = this.group.paths?.filter(([first]) => first === property.name);
    return groupValues({ ...this.group, properties: [property.name], paths }, object.target);
  }

  private space(free: readonly PropertyPlan[]): number {
    return free.reduce((size, { plan }) => size * plan.variety(), 1);
  }

  private entry(object: ObjectContext): unknown {
    return entryOf(groupValues(this.group, object.target));
  }

  private isCount(object: ObjectContext, entry: unknown): boolean {
    const property = this.properties[0]!;
    const counts =
      this.properties.length === 1 && !object.context.isRandom && property.plan.source?.isIdentity === true;
    return (
      counts &&
      Number(entry) === object.countOf(property) &&
      !object.isGiven(property) &&
      object.context.variant < 0
    );
  }
}
