import type { Settings } from '../../../core/generate/options/settings';
import type { RowState } from '../../../core/model/sql/evaluate-expression';
import { columnsOf, type Expression, type RowCheck } from '../../../core/model/sql/expression';
import { isKnown } from '../../../core/model/sql/sql-values';
import type { Stream } from '../../../core/random/stream';
import { cached } from '../../../core/support/cache';
import {
  conditionsOf,
  type RowChoice,
  type RowCondition,
  type RowVariable,
  solveRow,
  withClockMargin,
} from '../../../core/values/rows/solve-row';
import type { TableColumn } from '../../schema/column';
import type { ForeignKey, TableModel } from '../../schema/table';
import { isSameSet, pickColumns } from '../../schema/table-mapping';
import { isBinding } from '../../schema/unique';
import type { RowRules } from '../generate/row-rules';
import type { ParentPool } from '../parent-pool';
import { type CallTerms, RowErrors } from '../row-errors';
import type { RowDraft } from '../row-request';
import { asShortage } from '../shortage';
import { ColumnVariable } from './column-variable';
import { ParentVariables } from './parent-variables';
import { keptIn, type TableState, type TakenValues } from './taken-values';

interface TableCondition extends RowCondition {
  readonly column?: TableColumn;
  readonly check?: RowCheck;
  readonly taken?: TakenValues;
  /** The condition is dropped if it cannot be met. */
  readonly isSoft?: boolean;
}

/** Where a fitter finds other parents. */
export interface ParentFitting {
  /** The foreign keys that take their values from a pool. The columns of any other key are like any column. */
  readonly pooled: readonly ForeignKey[];
  /** The pooled keys whose values may not have come from one parent, and so are checked. */
  readonly doubtful: readonly ForeignKey[];
  readonly poolOf: (foreignKey: ForeignKey) => ParentPool;
}

/** What a fitter works with. */
export interface Fitting extends ParentFitting {
  readonly terms: CallTerms;
  readonly settings: Settings;
  readonly rules?: RowRules;
  readonly random: () => Stream;
  readonly state: TableState;
  /** Whether the path of an error about unique values that have run out ends in their column, as the generator's does. */
  readonly namesRunOut?: () => boolean;
  /** Conditions that read none of these columns are left aside. */
  readonly only?: readonly string[];
}

/** After this many rows that could not meet them, soft conditions are no longer tried. */
const MAX_SOFT_FAILURES = 20;
/** How often a row is fitted again because a rule has followed a change. */
const MAX_RULE_ROUNDS = 8;

/** Changes a row as little as it must to meet its table's types, CHECKs, unique indices and foreign keys. */
export class RowFitter {
  readonly errors: RowErrors;
  private conditions: readonly TableCondition[];
  private readonly parents: ParentVariables;
  private readonly variables: Map<TableColumn, ColumnVariable> = new Map<TableColumn, ColumnVariable>();
  private softFailures: number = 0;

  constructor(
    private readonly table: TableModel,
    private readonly fitting: Fitting,
  ) {
    const { terms, settings, random, state, pooled, poolOf, doubtful, only } = fitting;
    this.errors = new RowErrors(table, terms);
    this.parents = new ParentVariables(pooled, poolOf, settings.values === 'named' ? undefined : random);
    const twins = pooled.flatMap((one, index) =>
      pooled
        .slice(0, settings.values === 'realistic' && terms.verb === 'seed' ? index : 0)
        .filter((other) => other.target === one.target && isSameSet(other.targetColumns, one.targetColumns))
        .map((other) => ({ ...this.parents.differ(one, other), isSoft: true })),
    );
    this.conditions = [
      ...table.columns.map((column) => this.fits(column)),
      ...doubtful.map((each) => this.parents.refers(each)),
      ...table.checks.flatMap((check) => this.holds(check.expression, check)),
      ...state.taken
        .filter(({ unique }) => isBinding(unique))
        .map((taken): TableCondition => ({
          taken,
          columns: taken.columns,
          isBroken: (row) => taken.isTakenIn(row),
        })),
      ...table.softChecks.flatMap((each) => this.holds(each)).map((each) => ({ ...each, isSoft: true })),
      ...twins,
    ].filter(({ columns }) => !only || columns.some((name) => only.includes(name)));
  }

  fit(draft: RowDraft): void {
    const unmet = this.attempt(draft);
    if (unmet) throw this.failure(draft, unmet);
  }

  /** Makes the parents in these columns agree with each other and with the table, before the rest of the row exists. */
  fitParents(draft: RowDraft, columns: readonly string[]): void {
    const isAbout = (each: TableCondition): boolean =>
      !each.column && each.columns.every((name) => columns.includes(name));
    const unmet = this.attempt(draft, this.conditions.filter(isAbout));
    if (unmet) throw this.failure(draft, unmet);
  }

  /** Gives the conditions that could not be met, if there are any. The row is then as it was. */
  attempt(
    draft: RowDraft,
    conditions: readonly TableCondition[] = this.conditions,
  ): readonly TableCondition[] | undefined {
    draft.followRules?.(draft.row);
    for (let round = 1; ; round++) {
      const unmet = this.solveSoftly(draft, conditions);
      // After the last round the rules have their way, and the database judges the row.
      if (unmet || !draft.followRules?.(draft.row) || round === MAX_RULE_ROUNDS) return unmet;
    }
  }

  private solveSoftly(
    draft: RowDraft,
    conditions: readonly TableCondition[],
  ): readonly TableCondition[] | undefined {
    const unmet = this.solve(draft, conditions);
    if (!unmet?.some(({ isSoft }) => isSoft)) return unmet;
    const isHard = ({ isSoft }: TableCondition): boolean => !isSoft;
    if (++this.softFailures >= MAX_SOFT_FAILURES) this.conditions = this.conditions.filter(isHard);
    return this.solve(draft, conditions.filter(isHard));
  }

  variableOf(column: TableColumn): ColumnVariable {
    const { rules, settings, random } = this.fitting;
    return cached(
      this.variables,
      column,
      () =>
        new ColumnVariable(column, this.table, rules?.propertyAt(column.property?.path), settings, random),
    );
  }

  /** Keys come first, as the likeliest to keep their values. Among the rest, chance decides unless values are named. */
  variablesOf(draft: RowDraft): RowVariable<RowChoice>[] {
    const { settings, random, pooled } = this.fitting;
    const linked = pooled.flatMap(({ columns, nullable, nulled, isShared }) =>
      nullable && !isShared ? nulled : columns,
    );
    const fixed = draft.kept ? new Set([...draft.fixed, ...draft.kept]) : draft.fixed;
    const free = this.table.columns.filter(({ name }) => !fixed.has(name));
    const ordinary = free
      .filter(({ name }) => !linked.includes(name))
      .map((each) => this.variableOf(each).of(draft));
    const kept = new Set([...fixed, ...ordinary.flatMap(({ columns }) => columns)]);
    const all = [...this.parents.except(kept), ...ordinary];
    const isKey = ({ columns: [name] }: RowVariable<RowChoice>): boolean =>
      this.table.key.includes(name!) || (linked.includes(name!) && !this.table.column(name!).nullable);
    // A row should rather get another email than be deleted to escape a partial index.
    const wheres = this.table.uniques.flatMap(({ where }) => (where ? columnsOf(where.expression) : []));
    const inWhere = all.filter((each) => !isKey(each) && wheres.includes(each.columns[0]!));
    const others = all.filter((each) => !isKey(each) && !inWhere.includes(each));
    const turn = settings.values === 'named' || others.length === 0 ? 0 : random().below(others.length);
    return [...all.filter(isKey), ...inWhere, ...others.slice(turn), ...others.slice(0, turn)];
  }

  private solve(draft: RowDraft, all: readonly TableCondition[]): readonly TableCondition[] | undefined {
    const state = this.fitting.state.of(draft.row);
    // The database judges what the caller gave.
    const applies = ({ columns, taken }: TableCondition): boolean =>
      taken !== undefined || columns.some((name) => !draft.fixed.has(name));
    if (!all.some((each) => each.isBroken(state) && applies(each))) return undefined;
    const patience = Math.max(
      0,
      ...this.fitting.state.taken.map(({ size }) => size),
      ...this.fitting.pooled.map((each) => this.fitting.poolOf(each).size),
    );
    const variables = this.variablesOf(draft);
    for (const { walk } of this.variables.values()) if (walk) walk.taken = patience;
    const { choices, unmet } = solveRow({ state, conditions: all.filter(applies), variables, patience });
    if (!unmet) for (const { values } of choices) Object.assign(draft.row, values);
    return unmet;
  }

  private fits(column: TableColumn): TableCondition {
    const { name, definition, values } = column;
    const isBroken = (state: RowState): boolean => {
      const value = state.read(name);
      if (value === null) return !definition.nullable;
      return isKnown(value) && value !== this.fitting.state.defaultOf(name) && !values.fits(value);
    };
    return { column, columns: [name], isBroken };
  }

  private holds(expression: Expression, check?: RowCheck): TableCondition[] {
    return conditionsOf(expression)
      .map(withClockMargin)
      .map((each) => ({ ...each, check, isBroken: (state) => each.isBroken(keptIn(state, this.table)) }));
  }

  private failure(draft: RowDraft, unmet: readonly TableCondition[]): Error {
    const isFree = (name: string): boolean => !draft.fixed.has(name);
    const touches = (columns: readonly string[]): boolean =>
      columns.some((name) => isFree(name) && unmet.some((each) => each.columns.includes(name)));
    const foreignKeys = this.fitting.pooled.filter(({ columns }) => touches(columns));
    const shortage = { foreignKeys, fixed: pickColumns(draft.row, [...draft.fixed]) };
    const uniques = unmet.flatMap(({ taken }) => taken?.unique ?? []);
    const others = unmet.filter(({ taken }) => !taken);
    if (uniques[0] && !this.solve({ ...draft, row: { ...draft.row } }, others)) {
      const isGiven = !uniques[0].columns.some(isFree);
      const error = this.errors.runOut(uniques[0], isGiven, this.fitting.namesRunOut?.());
      return isGiven ? error : asShortage(error, shortage);
    }
    const checks = [...new Set(unmet.flatMap(({ check }) => check ?? []))];
    if (foreignKeys.length > 0) return asShortage(this.errors.noParent(foreignKeys, checks), shortage);
    const about = checks.filter(({ expression }) => columnsOf(expression).some(isFree));
    return about.length > 0
      ? this.errors.unmetChecks(about)
      : this.errors.unfitColumn(unmet.find(({ column }) => column)!.column!);
  }
}
