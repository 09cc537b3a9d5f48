import type { Caller } from '../../../core/generate/call/call-context';
import { MAX_MISSES } from '../../../core/generate/limits';
import { ExactValue } from '../../../core/generate/overrides/exact';
import { isOpaque } from '../../../core/model/sql/evaluate-expression';
import { columnsOf } from '../../../core/model/sql/expression';
import type { ForeignKeyModel, Row } from '../../../core/model/table';
import type { Stream } from '../../../core/random/stream';
import { once } from '../../../core/support/cache';
import { isAbsent, isArray, isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { type Draws, ParentChooser, type StoredRows } from '../parent-chooser';
import { asShortage, shortageBehind } from '../shortage';
import { CheckJudge } from './check-judge';
import type { ParentPool } from './parent-pool';
import { plausibleRows } from './plausible-rows';
import { RowFitter } from './row-fitter';
import type { RowDraft, RowMaker } from './row-maker';
import type { Session } from './session';
import type { SqlColumn } from './sql-column';
import { requires } from './sql-foreign-key';
import type { SqlForeignKey, SqlTable } from './sql-table';
import { type Path, pickColumns } from './table-mapping';
import type { TableState, TakenValues } from './taken-values';

/** What is known of a table before rows are added to it. */
export interface OpenedTable {
  readonly table: SqlTable;
  readonly session: Session;
  readonly settings: Caller['settings'];
  readonly maker: RowMaker;
  readonly state: TableState;
  readonly pools: Map<ForeignKeyModel, ParentPool>;
  /** The next value of each counted column. */
  readonly ids: Map<SqlColumn, bigint>;
  readonly random: () => Stream;
  readonly later: readonly ForeignKeyModel[];
  readonly preset: Row;
}

const CHILDREN_IN_TREE = 3;
const FEW_MISSES = 2;

/** Makes the rows that seeding adds to one table. */
export class BatchMaker {
  readonly stored: StoredRows;
  /** The unique constraints that values and parents are chosen to meet. */
  readonly declared: TakenValues[];
  private readonly fitter: RowFitter;
  private readonly judge: CheckJudge;
  private readonly makePlausible: ((draft: RowDraft) => void) | undefined;
  private readonly toSelf: readonly SqlForeignKey[];
  /** The database may yet refuse a key, so rows can refer to it only once it is judged. */
  private readonly awaitsJudge: boolean;
  private readonly patience: number;
  private readonly settled: readonly string[];
  private drafts: RowDraft[] = [];
  private isFirst: boolean = true;
  /** For a row that must refer to itself, since no other is left. */
  private readonly alone = once(() => {
    const isGiven = (each: ForeignKeyModel): boolean =>
      this.mustReferToSelf(each) || this.stored.isGiven!(each);
    return {
      chooser: new ParentChooser(this.opened.table, { ...this.stored, isGiven }),
      fitter: this.fitterWithout((each) => this.mustReferToSelf(each)),
    };
  });

  constructor(private readonly opened: OpenedTable) {
    const { table, session, settings, maker, state, pools, random, later, preset } = opened;
    this.declared = state.taken.filter(({ unique }) => unique.isDeclared);
    const isSettled = (name: string): boolean => maker.layout.ruled.has(name) || Object.hasOwn(preset, name);
    this.stored = {
      settings: table.mapping.tree?.hasOneRoot ? { ...settings, nullProbability: 0 } : settings,
      uniques: this.declared,
      parents: (each) => (later.includes(each) ? { rows: [], size: 0 } : pools.get(each)!),
      isGiven: (each) =>
        !(each as SqlForeignKey).isDeclared ||
        this.isLoose(each) ||
        (each.nullable ? (each as SqlForeignKey).nulled : each.columns).every(isSettled),
    };
    this.settled = Object.keys(preset);
    this.fitter = this.fitterWithout(() => false);
    this.judge = new CheckJudge(table, session, this.fitter, state, random);
    this.makePlausible =
      settings.values === 'realistic' ? plausibleRows(table, this.fitter, random) : undefined;
    this.toSelf = table.references.filter(
      ({ target }) => target === table || target.subtables.includes(table),
    );
    const doubted = table.checks.flatMap(({ expression }) =>
      isOpaque(expression) ? columnsOf(expression) : [],
    );
    this.awaitsJudge = this.toSelf.some(({ targetColumns }) =>
      targetColumns.some((name) => doubted.includes(name)),
    );
    this.patience = MAX_MISSES + 2 * this.declared.reduce((total, { entries }) => total + entries.size, 0);
  }

  next(chooser: ParentChooser): RowDraft {
    const { state, ids } = this.opened;
    let draft: RowDraft;
    try {
      draft = this.draft(chooser, this.fitter);
    } catch (error) {
      if (!shortageBehind(error)?.foreignKeys.some((each) => this.mustReferToSelf(each)))
        throw this.explained(error);
      draft = this.draft(this.alone().chooser, this.alone().fitter);
      for (const each of this.toSelf) if (!each.nullable) Object.assign(draft.row, each.pointAt(draft.row));
    }
    state.add(draft.row);
    for (const [column, id] of ids) {
      const value = draft.row[column.name];
      const used = value === Number(id) || !/^\d+$/.test(String(value)) ? id : BigInt(String(value));
      ids.set(column, (used > id ? used : id) + 1n);
    }
    if (!this.awaitsJudge) this.offer(draft);
    this.drafts.push(draft);
    this.isFirst = false;
    return draft;
  }

  /** Has the database judge the rows that were made since the last time. `whenFree` resolves once it can be asked. */
  async settle(whenFree: () => Promise<void>): Promise<void> {
    const { drafts } = this;
    this.drafts = [];
    if (this.opened.table.checks.length > 0) await whenFree();
    await this.judge.settle(drafts);
    if (this.awaitsJudge) for (const draft of drafts) this.offer(draft);
  }

  relax(): boolean {
    const whole = this.declared.filter(({ unique }) => !unique.isPartial);
    if (whole.length === this.declared.length) return false;
    this.declared.splice(0, Infinity, ...whole);
    this.opened.maker.forget(({ where }) => where !== undefined);
    return true;
  }

  /** A row whose generated unique values are not among those that were stored before. */
  private draft(chooser: ParentChooser, fitter: RowFitter): RowDraft {
    const { table, random } = this.opened;
    // Every table's first row takes the first of its parents, so that some tenant has rows in all tables.
    const draws = this.isFirst
      ? (): Draws => ({ below: () => 0, chance: (odds) => random().chance(odds) })
      : random;
    const isGenerated = (name: string, { fixed, entity }: RowDraft): boolean => {
      const path = table.column(name).property?.path;
      if (fixed.has(name) || path === undefined || table.isInForeignKey(name)) return false;
      // A document or list of unknown shape would be empty again. The fitter varies it.
      const value = valueAt(entity, path);
      return !(isPlainObject(value) || isArray(value)) || Object.keys(value).length > 0;
    };
    for (let misses = 0; ; misses++) {
      let draft!: RowDraft;
      chooser.withEachParent(
        () =>
          (draft = this.generate(chooser.ties.map((tie) => chooser.choose(tie, table.newRow(), draws)))).row,
      );
      const taken = this.declared.find(
        (each) => each.has(draft.row) && each.columns.some((name) => isGenerated(name, draft)),
      );
      // Without an entity, the generator knows only of single columns that are unique in every row.
      const isKept = !table.mapping.isPlain || (taken?.columns.length === 1 && !taken.unique.isPartial);
      if (taken && misses < (isKept ? this.patience : FEW_MISSES)) continue;
      if (isKept && taken?.unique.isPartial)
        throw asShortage(fitter.errors.runOut(taken.unique, false), { foreignKeys: [] });
      this.makePlausible?.(draft);
      fitter.fit(draft);
      return draft;
    }
  }

  private generate(parents: readonly Row[]): RowDraft {
    const { table, maker, ids, preset } = this.opened;
    const known = table.newRow();
    for (const [{ name, property }, id] of ids)
      known[name] = property?.isBigId || id > Number.MAX_SAFE_INTEGER ? String(id) : Number(id);
    for (const values of [...parents, preset])
      for (const name in values) if (values[name] !== undefined) known[name] = values[name];
    for (const name of maker.layout.nulled) known[name] = null;
    // An entity's ids are never the caller's, so that rules meant for objects in memory do not repeat stored ones.
    const forced = [...(table.mapping.isPlain ? [] : ids.keys())].flatMap(
      ({ name, property }): [Path, unknown][] =>
        property?.path && !table.isInForeignKey(name) ? [[property.path, new ExactValue(known[name])]] : [],
    );
    const draft = maker.make(known, forced);
    const { settled } = this;
    return settled.length === 0 ? draft : { ...draft, fixed: new Set([...draft.fixed, ...settled]) };
  }

  /** More parents are no help where they would need this row first. */
  private explained(error: unknown): unknown {
    const { table, pools } = this.opened;
    const shortage = shortageBehind(error);
    const endless = table.references.find(
      (each) =>
        shortage?.foreignKeys.includes(each) &&
        !each.nullable &&
        pools.get(each)!.size === 0 &&
        requires(each.target, table),
    );
    return endless ? asShortage(this.fitter.errors.endlessCycle(endless), shortage!) : error;
  }

  /** Lets later rows refer to this one. */
  private offer({ row }: RowDraft): void {
    const { table, pools } = this.opened;
    for (const each of this.toSelf) {
      const key = pickColumns(row, each.targetColumns);
      if (Object.values(key).some(isAbsent)) continue;
      // Parents are taken in turn, so a tree would otherwise be one long chain.
      for (let copies = table.mapping.tree ? CHILDREN_IN_TREE : 1; copies > 0; copies--)
        pools.get(each)!.rows.push(key);
    }
  }

  /** It is required, but its parents come later. Until then it holds any value. */
  private isLoose(foreignKey: ForeignKeyModel): boolean {
    return !foreignKey.nullable && this.opened.later.includes(foreignKey);
  }

  private mustReferToSelf({ nullable, target }: ForeignKeyModel): boolean {
    return !nullable && target === this.opened.table;
  }

  private fitterWithout(isLeftOut: (foreignKey: SqlForeignKey) => boolean): RowFitter {
    const { table, maker, pools } = this.opened;
    const pooled = table.references.filter((each) => !this.isLoose(each) && !isLeftOut(each));
    const doubtful = pooled.filter((each) => each.isShared || !each.isDeclared || each.columns.length > 1);
    return new RowFitter(table, {
      ...this.opened,
      rules: maker.layout.rules,
      pooled,
      doubtful,
      poolOf: (each) => pools.get(each)!,
    });
  }
}
