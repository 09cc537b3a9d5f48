import { columnsOf } from '../../core/model/sql/expression';
import { keyOfText, Stream } from '../../core/random/stream';
import { isDate, isObject } from '../../core/support/guards';
import { OtherValues } from '../rows/fit/other-values';
import { type Fitting, RowFitter } from '../rows/fit/row-fitter';
import type { TakenSet, TrackedState } from '../rows/fit/taken-values';
import type { RowDraft } from '../rows/row-request';
import type { TableModel } from '../schema/table';
import type { UniqueConstraint } from '../schema/unique';
import { CheckValidator } from './check-validator';
import type { Session } from './session';
import { TableQueries } from './table-queries';

/** What a prober works with. */
export interface Probing {
  readonly session: Session;
  readonly fitting: Omit<Fitting, 'state' | 'random'>;
  readonly seed: () => number;
  readonly state: TrackedState;
  /** The call is being tried again, so it keeps away from the values that it had. */
  readonly isRetry: boolean;
}

const VALUES_PER_WORKER = 100_000;
/** Above the numbers that a database gives out. */
const [FIRST_SPARE_WORKER, SPARE_WORKERS] = [200, 800];
const MAX_PROBES = 2000;

/** For each table, where the first worker is likely to find the next free value. */
const hints = new WeakMap<TableModel, number>();

/** Fits single rows to a table, asking the database about each unique value in place of reading them all. */
export class UniqueProber {
  readonly fitter: RowFitter;
  private readonly others: OtherValues;
  private readonly validator: CheckValidator;
  private readonly statements: TableQueries;
  private stream: Stream | undefined;
  /** Where the search for free values starts, once the first value was found to be taken. */
  private start: number | undefined;

  constructor(
    private readonly table: TableModel,
    private readonly probing: Probing,
  ) {
    const { session, fitting, state } = probing;
    const random = (): Stream =>
      (this.stream ??= new Stream().restart(probing.seed(), this.start ?? 0, keyOfText(table.name)));
    this.fitter = new RowFitter(table, { state, random, ...fitting });
    this.others = new OtherValues(table, this.fitter);
    this.validator = new CheckValidator(table, session, this.fitter, state, random);
    this.statements = new TableQueries(table, session);
  }

  /** `isFresh` tells the columns whose values no older row can have. */
  async fit(draft: RowDraft, isFresh: (name: string) => boolean): Promise<void> {
    const { state } = this.probing;
    const { row } = draft;
    for (let probes = 0; ; probes++) {
      this.fitter.fit(draft);
      const atRisk = this.atRisk(draft, isFresh);
      if (this.table.checks.length + atRisk.length === 0) return state.add(row);
      const isFree = probes === 0 && (await this.avoidOthers(draft, atRisk, isFresh));
      if (isFree && this.table.checks.length === 0) return state.add(row);
      const before = Object.values(row);
      state.add(row);
      await this.validator.enforce([draft]).finally(() => state.remove(row));
      const isSame = Object.values(row).every((value, index) => value === before[index]);
      const asked = isFree && isSame ? [] : this.atRisk(draft, isFresh);
      const answers =
        asked.length > 0
          ? await this.statements.probe(asked.map((each) => [each.unique, this.valuesOf(each, draft)]))
          : [];
      const taken = asked.filter((_, index) => answers[index]);
      if (taken.length === 0) return state.add(row);
      if (probes >= MAX_PROBES) throw this.fitter.errors.runOut(taken[0]!.unique, false);
      for (const each of taken) each.add(row);
      await this.moveOn(probes ** 2);
    }
  }

  private atRisk({ row }: RowDraft, isFresh: (name: string) => boolean): TakenSet[] {
    const { state } = this.probing;
    return state.taken.filter(
      (each) =>
        !(
          each.unique.isPlain &&
          each.unique.parts.some(({ expression }) => isFresh(columnsOf(expression)[0]!))
        ) && each.valuesIn(state.of(row)),
    );
  }

  /** The first values that are generated are the same in every call. True if the row's values are now known to be free. */
  private async avoidOthers(
    draft: RowDraft,
    atRisk: readonly TakenSet[],
    isFresh: (name: string) => boolean,
  ): Promise<boolean> {
    const { fitting, isRetry } = this.probing;
    const { settings } = fitting;
    const shared = this.others.generatedIn(atRisk, draft);
    const isNamed = settings.values === 'named';
    if (shared.length === 0 || (!isNamed && settings.seed === undefined)) return false;
    if (isNamed && !isRetry && this.start === undefined && (await this.tryHint(draft, shared, isFresh)))
      return true;
    await this.moveOn(0);
    // Random values seldom repeat stored ones, and are worth keeping.
    if (this.start! >= (isNamed ? 1 : VALUES_PER_WORKER)) this.others.replace(draft, shared);
    if (this.start! < VALUES_PER_WORKER) hints.set(this.table, this.start! + 1);
    return false;
  }

  /** Asks in one query about the generated values, and about those after the last call's. */
  private async tryHint(
    draft: RowDraft,
    shared: readonly TakenSet[],
    isFresh: (name: string) => boolean,
  ): Promise<boolean> {
    const [hint, other] = [hints.get(this.table) ?? 1, { ...draft, row: { ...draft.row } }];
    for (const walk of this.others.walks()) walk.next = hint;
    if (this.others.replace(other, shared)) for (const each of shared) each.remove(draft.row);
    for (const walk of this.others.walks()) walk.next = 0;
    const [first, second] = [this.questions(draft, isFresh), this.questions(other, isFresh)];
    const { isFirstWorker } = this.probing.session.dialect;
    const answers = await this.statements.probe([...first, ...second], isFirstWorker);
    if (isFirstWorker !== undefined && !answers.pop()) return false;
    const isUnused = !answers.slice(0, first.length).includes(true);
    if (!isUnused && answers.slice(first.length).includes(true)) return false;
    if (!isUnused) Object.assign(draft.row, other.row);
    hints.set(this.table, isUnused ? 1 : hint + 1);
    return true;
  }

  private questions(draft: RowDraft, isFresh: (name: string) => boolean): [UniqueConstraint, unknown[]][] {
    return this.atRisk(draft, isFresh).map((each) => [each.unique, this.valuesOf(each, draft)]);
  }

  /** Stored rows have mostly taken the first values, so the search starts after as many as there are rows. */
  private async moveOn(steps: number): Promise<void> {
    let by = steps;
    if (this.start === undefined) {
      const [count, worker] = await this.statements.countWithWorker();
      const spare = FIRST_SPARE_WORKER + Math.floor(Math.random() * SPARE_WORKERS);
      by += this.start = count + VALUES_PER_WORKER * (this.probing.isRetry ? spare : (worker ?? spare));
      this.stream = undefined;
    }
    this.others.skip(by);
  }

  /** What an expression or a default gave is not yet in the driver's form. */
  private valuesOf(taken: TakenSet, { row }: RowDraft): unknown[] {
    const { session, state } = this.probing;
    return taken.valuesIn(state.of(row))!.map((value) => {
      const isRaw = value === null || Object.values(row).includes(value);
      return isRaw && typeof value !== 'boolean'
        ? value
        : session.dialect.parameter(
            isObject(value) && !isDate(value) && 'value' in value ? JSON.stringify(value.value) : value,
            { name: '' },
          );
    });
  }
}
