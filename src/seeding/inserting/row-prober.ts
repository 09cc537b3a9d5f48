import type { Settings } from '../../generate/options/settings';
import { columnsOf } from '../../model/sql/expression';
import { keyOfText, Stream } from '../../random/stream';
import { isDate, isObject } from '../../support/guards';
import { CheckJudge } from '../sql/check-judge';
import { RowFitter } from '../sql/row-fitter';
import type { RowDraft } from '../sql/row-maker';
import type { RowRules } from '../sql/row-rules';
import type { Session } from '../sql/session';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { TableStatements } from '../sql/table-statements';
import type { TableState, TakenValues } from '../sql/taken-values';
import type { KnownRows } from './known-rows';

export interface Probing {
  readonly session: Session;
  readonly settings: Settings;
  readonly seed: () => number;
  readonly rules: RowRules;
  readonly state: TableState;
  readonly known: KnownRows;
  /** The foreign keys that have their parents by now. */
  readonly pooled: readonly SqlForeignKey[];
  /** See {@link Dialect.workerNumber}. */
  readonly workerNumber: () => Promise<number>;
}

const VALUES_PER_WORKER = 100_000;
const MOST_PROBES = 2000;

/** Fits single rows to a table, asking the database about each unique value in place of reading them all. */
export class RowProber {
  private readonly fitter: RowFitter;
  private readonly judge: CheckJudge;
  private readonly statements: TableStatements;
  private stream: Stream | undefined;
  /** Where the search for free values starts, once the first value was found to be taken. */
  private start: number | undefined;

  constructor(
    private readonly table: SqlTable,
    private readonly probing: Probing,
  ) {
    const { session, state, known, pooled } = probing;
    const random = (): Stream =>
      (this.stream ??= new Stream().restart(probing.seed(), this.start ?? 0, keyOfText(table.name)));
    const doubtful = pooled.filter(({ columns }) => columns.length > 1);
    this.fitter = new RowFitter(table, {
      ...probing,
      random,
      doubtful,
      poolOf: (each) => known.poolOf(each),
    });
    this.judge = new CheckJudge(table, session, this.fitter, state, random);
    this.statements = new TableStatements(table, session);
  }

  /** `isFresh` tells the columns whose values no older row can have. */
  async settle(draft: RowDraft, isFresh: (name: string) => boolean): Promise<void> {
    const { state } = this.probing;
    const { row } = draft;
    for (let probes = 0; ; probes++) {
      this.fitter.fit(draft);
      if (probes === 0) await this.avoidOthers(draft, this.atRisk(draft, isFresh));
      state.add(row);
      await this.judge.settle([draft]).finally(() => state.remove(row));
      const asked = this.atRisk(draft, isFresh);
      const answers =
        asked.length > 0
          ? await this.statements.probe(asked.map((each) => [each.unique, this.valuesOf(each, draft)]))
          : [];
      const taken = asked.filter((_, index) => answers[index]);
      if (taken.length === 0) return state.add(row);
      if (probes >= MOST_PROBES) throw this.fitter.errors.runOut(taken[0]!.unique, false);
      for (const each of taken) each.add(row);
      await this.moveOn(probes ** 2);
    }
  }

  private atRisk({ row }: RowDraft, isFresh: (name: string) => boolean): TakenValues[] {
    const { state } = this.probing;
    return state.taken.filter(
      (each) =>
        !(
          each.unique.isPlain &&
          each.unique.parts.some(({ expression }) => isFresh(columnsOf(expression)[0]!))
        ) && each.valuesIn(state.of(row)),
    );
  }

  /** The first values that are generated are the same everywhere, so only the first worker may keep them. */
  private async avoidOthers(draft: RowDraft, atRisk: readonly TakenValues[]): Promise<void> {
    const { settings, workerNumber } = this.probing;
    const isGenerated = (name: string): boolean =>
      !draft.fixed.has(name) && !this.table.references.some(({ columns }) => columns.includes(name));
    const shared = atRisk.filter(({ unique }) =>
      unique.parts.some(({ expression }) => columnsOf(expression).some(isGenerated)),
    );
    if (shared.length === 0 || (settings.values !== 'named' && settings.seed === undefined)) return;
    if (this.start === undefined && (await workerNumber()) === 0) return;
    await this.moveOn(0);
    const before = { ...draft.row };
    for (const each of shared) each.add(before);
    if (this.fitter.attempt(draft)) for (const each of shared) each.remove(before);
  }

  /** Stored rows have mostly taken the first values, so the search starts after as many as there are rows. */
  private async moveOn(steps: number): Promise<void> {
    let by = steps;
    if (this.start === undefined) {
      by += this.start =
        (await this.statements.count()) + VALUES_PER_WORKER * (await this.probing.workerNumber());
      this.stream = undefined;
    }
    for (const { walk } of this.table.columns.map((each) => this.fitter.variableOf(each)))
      if (walk) walk.next += by;
  }

  /** What an expression or a default gave is not yet in the driver's form. */
  private valuesOf(taken: TakenValues, { row }: RowDraft): unknown[] {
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
