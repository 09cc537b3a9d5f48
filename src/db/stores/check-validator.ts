import type { Row } from '../../core/model/row';
import { demandsOn } from '../../core/model/sql/demands';
import { evaluateExpression, truthOf } from '../../core/model/sql/evaluate-expression';
import { columnsOf, type RowCheck } from '../../core/model/sql/expression';
import { OPAQUE } from '../../core/model/sql/sql-values';
import type { Stream } from '../../core/random/stream';
import { cached } from '../../core/support/cache';
import type { RowFitter } from '../rows/fit/row-fitter';
import { keptIn, type TrackedState } from '../rows/fit/taken-values';
import type { RowDraft } from '../rows/row-request';
import type { TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { isBinding } from '../schema/unique';
import { CheckQuery } from './check-query';
import type { Session } from './session';

/** How many candidates each row gets in each round. */
const ROUNDS = [2, 10, 60, 400];
const MAX_OF_ONE_COLUMN = 150;
const MAX_ANSWERS_KEPT = 50;

interface Search {
  readonly draft: RowDraft;
  /** The position of the first check that it breaks. */
  readonly broken: number;
  readonly candidates: Iterator<RowDraft, void>;
}

/** Has the database test the CHECKs that we cannot work out, and tries other values where they fail. */
export class CheckValidator {
  /** Values that have met each check, which are the first to be tried on other rows. */
  private readonly answers: Map<RowCheck, Row[]> = new Map<RowCheck, Row[]>();

  constructor(
    private readonly table: TableModel,
    private readonly session: Session,
    private readonly fitter: RowFitter,
    private readonly state: TrackedState,
    private readonly random: () => Stream,
  ) {}

  /** Changes the rows that break such a CHECK. Their unique values must be in the state, which is kept up to date. */
  async enforce(drafts: readonly RowDraft[]): Promise<void> {
    const isOpen = (check: RowCheck, { row, fixed }: RowDraft): boolean =>
      columnsOf(check.expression).some((name) => !fixed.has(name)) &&
      truthOf(evaluateExpression(check.expression, keptIn(this.state.of(row), this.table))) === undefined;
    const checks = this.table.checks.filter((check) => drafts.some((each) => isOpen(check, each)));
    if (checks.length === 0) return;
    const query = new CheckQuery(this.table, this.session, checks);
    const verdicts = await query.firstBroken(drafts.map(({ row }) => row));
    const [first, ...others] = drafts.flatMap((draft, index) => this.search(draft, verdicts[index]!, checks));
    // One row goes ahead, to find values for the others or to show soon that there are none.
    if (first) await this.repair([first], query);
    await this.repair(others, query);
  }

  private search(draft: RowDraft, broken: number, checks: readonly RowCheck[]): Search[] {
    return broken < checks.length
      ? [{ draft, broken, candidates: this.candidates(draft, checks[broken]!) }]
      : [];
  }

  private async repair(searches: readonly Search[], query: CheckQuery): Promise<void> {
    const { checks } = query;
    const further: Search[] = [];
    let left = searches;
    for (const size of ROUNDS) {
      const tried = left.map(({ candidates }) =>
        Array.from({ length: size }, () => candidates.next().value ?? []).flat(),
      );
      const verdicts = await query.firstBroken(tried.flat().map(({ row }) => row));
      left = left.filter(({ draft, broken }, index) => {
        const own = verdicts.splice(0, tried[index]!.length);
        const best = tried[index]!.findIndex(
          (each, place) => own[place]! > broken && this.adopt(draft, each.row),
        );
        if (best < 0) return true;
        const answers = cached(this.answers, checks[broken]!, () => []);
        if (answers.length < MAX_ANSWERS_KEPT)
          answers.push(pickColumns(draft.row, this.freeIn(checks[broken]!, draft)));
        further.push(...this.search(draft, own[best]!, checks));
        return false;
      });
    }
    if (left[0]) throw this.fitter.errors.unmetChecks([checks[left[0].broken]!]);
    if (further.length > 0) await this.repair(further, query);
  }

  /** Another row may have taken the same unique values since the candidate was made. */
  private adopt({ row }: RowDraft, values: Row): boolean {
    this.state.remove(row);
    const isFree = !this.state.taken.some((each) => isBinding(each.unique) && each.has(values));
    this.state.add(isFree ? Object.assign(row, values) : row);
    return isFree;
  }

  /** Rows that meet all that we can work out ourselves. */
  private *candidates(draft: RowDraft, check: RowCheck): Generator<RowDraft, void> {
    for (const values of this.changes(draft, check)) {
      const fixed = new Set([...draft.fixed, ...Object.keys(values)]);
      const candidate = { ...draft, row: { ...draft.row, ...values } };
      this.state.remove(draft.row);
      const unmet = this.fitter.attempt({ ...candidate, fixed }) ?? this.fitter.attempt(candidate);
      this.state.add(draft.row);
      if (!unmet) yield candidate;
    }
  }

  /** An earlier answer, then changes to one column at a time, then to all at once. */
  private *changes(draft: RowDraft, check: RowCheck): Generator<Row, void> {
    const free = this.freeIn(check, draft);
    const answers = this.answers.get(check) ?? [];
    const state = this.state.of(draft.row);
    const sources = this.fitter
      .variablesOf(draft)
      .filter(({ columns }) => columns.some((name) => free.includes(name)))
      .map((variable) => {
        const others = {
          ...state,
          read: (name: string) => (variable.columns.includes(name) ? OPAQUE : state.read(name)),
        };
        const demands = demandsOn(
          variable.columns[0]!,
          this.table.checks.map(({ expression }) => expression),
          others,
        );
        return {
          choices: variable.choices(() => demands, true, others)[Symbol.iterator](),
          seen: [] as Row[],
        };
      });
    for (let step = 0; step < MAX_OF_ONE_COLUMN; step++) {
      for (const { choices, seen } of sources) {
        const next = choices.next();
        if (!next.done) yield seen[seen.push(next.value.values) - 1]!;
      }
      if (step === 0 && answers.length > 0) yield answers[this.random().below(answers.length)]!;
    }
    const filled = sources.filter(({ seen }) => seen.length > 0);
    for (let step = 0; filled.length > 1 && step < ROUNDS.at(-1)!; step++)
      yield Object.assign({}, ...filled.map(({ seen }) => seen[this.random().below(seen.length)])) as Row;
    yield* answers;
  }

  private freeIn({ expression }: RowCheck, { fixed }: RowDraft): string[] {
    return columnsOf(expression).filter((name) => !fixed.has(name));
  }
}
