import { Refusal } from '../../errors/refusal';
import { countOf, listOf } from '../../errors/show';
import type { UniqueGroup } from '../../model/type-model';
import { NONE } from '../../values/value-source';
import { MOST_MISSES } from '../limits';
import { LeafMaker, redraw, variation, variety } from '../makers/leaf-maker';
import type { Job } from '../objects/job';
import type { Slot } from '../objects/slot';
import { type Cursor, entryOf, ledgerToken } from './ledger';
import { groupLabel, groupValues } from '../../model/unique-values';
import { BackReferenceMaker } from '../makers/stand-ins';

const RANDOM_RETRIES = 10;

/** Keeps one key or unique constraint of a type. */
export class UniqueCheck {
  readonly token: object;

  constructor(
    readonly group: UniqueGroup,
    readonly slots: readonly Slot[],
  ) {
    this.token = ledgerToken(group);
  }

  /** Whether the object repeats an earlier one in a way that is not the caller's doing. */
  isRepeated(job: Job): boolean {
    const entry = this.entry(job);
    if (entry === undefined || !job.run.session.ledgerFor(this.token).has(entry, this.isCount(job, entry)))
      return false;
    // A repeat through a relation is its target's doing, and that has a key of its own.
    return this.slots.some(
      (slot) => !job.isGiven(slot) && !(slot.maker instanceof BackReferenceMaker) && !slot.isJoinColumn,
    );
  }

  record(job: Job): void {
    const entry = this.entry(job);
    if (entry !== undefined) job.run.session.ledgerFor(this.token).add(entry, this.isCount(job, entry));
  }

  /** Where the walk through the values of the free properties has got to. */
  cursor(job: Job, free: readonly Slot[]): Cursor {
    const { maker } = free[0]!;
    const fixed =
      free.length === this.slots.length
        ? ''
        : JSON.stringify(
            this.slots.map((slot) => (free.includes(slot) ? 0 : String(entryOf(this.valuesIn(slot, job))))),
          );
    return job.run.session
      .ledgerFor(this.token)
      .cursor(maker instanceof LeafMaker ? maker.source : maker, fixed);
  }

  /** Changes the free properties until the combination is new and `isSound` holds for each. */
  findUnused(job: Job, isSound: (slot: Slot) => boolean): boolean {
    const { run } = job;
    const free = this.slots.filter((slot) => job.isFree(slot));
    if (free.length === 0) return false;
    const attempt = (valueFor: (slot: Slot) => unknown): boolean =>
      free.every((slot) => {
        const value = valueFor(slot);
        return value !== NONE && job.write(slot.name, value);
      }) &&
      !this.isRepeated(job) &&
      free.every(isSound);

    for (let draw = 0; run.isRandom && draw < RANDOM_RETRIES; draw++) {
      if (attempt((slot) => redraw(slot.maker, draw + 1, run, job.countOf(slot), job.keyOf(slot))))
        return true;
    }
    const cursor = this.cursor(job, free);
    const mayStartAgain = run.session.ledgerFor(this.token).forgets && cursor.next > 0;
    if (this.walk(job, free, attempt)) return true;
    if (!mayStartAgain) return false;
    cursor.next = 0;
    return this.walk(job, free, attempt);
  }

  private walk(
    job: Job,
    free: readonly Slot[],
    attempt: (valueFor: (slot: Slot) => unknown) => boolean,
  ): boolean {
    const { run } = job;
    const cursor = this.cursor(job, free);
    const end = Math.min(
      this.space(free),
      cursor.next + MOST_MISSES + 2 * run.session.ledgerFor(this.token).size,
    );
    while (cursor.next < end) {
      // An odometer: the first property turns fastest.
      let rest = cursor.next++;
      const turn = (slot: Slot): unknown => {
        const size = variety(slot.maker);
        const digit = rest % size;
        rest = Math.floor(rest / size);
        return variation(slot.maker, digit, run, job.countOf(slot), job.keyOf(slot));
      };
      if (attempt(turn)) return true;
    }
    return false;
  }

  exhausted(job: Job): Refusal {
    const free = this.slots.filter((slot) => job.isFree(slot));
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
      job.run.session.ledgerFor(this.token).size,
      this.slots.length > 1 ? 'combination' : 'value',
    );
    const outcome =
      this.cursor(job, free).next >= this.space(free) ? 'there are no more' : 'no other was found';
    return new Refusal({
      reason: `${label} needs a new ${what}, but it has run out: after ${used}, ${outcome}`,
      fix: ['Make fewer entities', 'widen its constraints', 'reset() the generator'],
      final: true,
    });
  }

  private valuesIn(slot: Slot, job: Job): unknown[] {
    const paths = this.group.paths?.filter(([first]) => first === slot.name);
    return groupValues({ ...this.group, properties: [slot.name], paths }, job.target);
  }

  private space(free: readonly Slot[]): number {
    return free.reduce((size, { maker }) => size * variety(maker), 1);
  }

  private entry(job: Job): unknown {
    return entryOf(groupValues(this.group, job.target));
  }

  private isCount(job: Job, entry: unknown): boolean {
    const slot = this.slots[0]!;
    const counts =
      this.slots.length === 1 &&
      !job.run.isRandom &&
      slot.maker instanceof LeafMaker &&
      slot.maker.source.isIdentity === true;
    return counts && Number(entry) === job.countOf(slot) && !job.isGiven(slot) && job.run.variant < 0;
  }
}
