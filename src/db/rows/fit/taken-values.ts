import type { Row } from '../../../core/model/row';
import { entryOf } from '../../../core/model/sameness';
import { evaluateExpression, type RowState, truthOf } from '../../../core/model/sql/evaluate-expression';
import { isKnown } from '../../../core/model/sql/sql-values';
import type { TableColumn } from '../../schema/column';
import { comparable } from '../../schema/comparable';
import type { TableModel } from '../../schema/table';
import type { UniqueConstraint } from '../../schema/unique';

/** The values that rows have taken in one unique constraint. A state that is not known well enough collides with none. */
export interface TakenValues {
  readonly unique: UniqueConstraint;
  readonly columns: readonly string[];
  readonly size: number;
  /** `size` counts only combinations of parents that are in their pools, so it shows when all of those are taken. */
  readonly isExact?: boolean;
  has(row: Row): boolean;
  isTakenIn(state: RowState): boolean;
}

/** Taken values that are kept in a set, and compared as the database compares them. */
export class TakenSet implements TakenValues {
  readonly columns: readonly string[];
  private readonly entries: Set<unknown> = new Set<unknown>();
  /** The constraint's column, if it has just one whose text is compared as it is. Most are so, and every row asks several times. */
  private readonly onlyText: string | undefined;
  private readonly plain: readonly (TableColumn | undefined)[];

  /** `stateOf` fills in what a row leaves to its defaults. */
  constructor(
    readonly unique: UniqueConstraint,
    private readonly table: TableModel,
    private readonly stateOf: (row: Row) => RowState,
  ) {
    this.columns = unique.columns;
    this.plain = unique.parts.map(({ expression }) =>
      expression.kind === 'column' ? table.column(expression.name) : undefined,
    );
    const [only] = this.plain;
    const isExact = unique.parts.length === 1 && !unique.where && !unique.parts[0]!.ignoresCase;
    this.onlyText =
      isExact &&
      /^(text|varchar|character varying|uuid)$/.test(only?.definition.type.name ?? '') &&
      !only!.definition.type.isList
        ? only!.name
        : undefined;
  }

  get size(): number {
    return this.entries.size;
  }

  has(row: Row): boolean {
    return this.entries.size > 0 && this.isTakenIn(this.stateOf(row));
  }

  isTakenIn(state: RowState): boolean {
    return this.entries.size > 0 && this.entries.has(this.entryIn(state));
  }

  add(row: Row): void {
    const entry = this.entryIn(this.stateOf(row));
    if (entry !== undefined) this.entries.add(entry);
  }

  remove(row: Row): void {
    this.entries.delete(this.entryIn(this.stateOf(row)));
  }

  /** The values of the constraint's parts. Undefined if the row cannot collide, or is not known well enough to tell. */
  valuesIn(state: RowState): unknown[] | undefined {
    const { parts, where, nullsCollide } = this.unique;
    const stored = keptIn(state, this.table);
    if (where) {
      const covers = evaluateExpression(where.expression, stored);
      const isUndecided = (): boolean => this.columns.some((name) => typeof state.read(name) === 'symbol');
      if (isKnown(covers) ? truthOf(covers) !== true : isUndecided()) return undefined;
    }
    const values = parts.map(({ expression }, index) =>
      this.plain[index] ? state.read(this.plain[index].name) : evaluateExpression(expression, stored),
    );
    return values.every((value) => isKnown(value) && (value !== null || nullsCollide)) ? values : undefined;
  }

  private entryIn(state: RowState): unknown {
    const text = this.onlyText && state.read(this.onlyText);
    if (typeof text === 'string' && this.onlyText)
      return this.plain[0]!.definition.type.name === 'uuid' ? text.toLowerCase() : text;
    const values = this.valuesIn(state)?.map((value, index) => {
      const same = value === null ? '\0null' : comparable(value, this.plain[index]?.values);
      return typeof same === 'string' && this.unique.parts[index]!.ignoresCase ? folded(same) : same;
    });
    return values && entryOf(values);
  }
}

/** What one call knows of a table: the values that are taken, and what its defaults give. */
export class TableState<Taken extends TakenValues = TakenValues> {
  private readonly now: number = Date.now();
  private defaults: ReadonlyMap<string, unknown> | undefined;

  constructor(
    private readonly table: TableModel,
    readonly taken: readonly Taken[],
  ) {}

  defaultOf(name: string): unknown {
    this.defaults ??= new Map(this.table.columns.map((each) => [each.name, each.defaultAt(this.now)]));
    return this.defaults.get(name) ?? null;
  }

  of(row: Row): RowState {
    return { now: this.now, read: (name) => (row[name] === undefined ? this.defaultOf(name) : row[name]) };
  }
}

/** The state of a table whose taken values the call itself keeps up to date. */
export class TrackedState extends TableState<TakenSet> {
  constructor(table: TableModel, uniques: readonly UniqueConstraint[]) {
    const taken: TakenSet[] = [];
    super(table, taken);
    taken.push(...uniques.map((each) => new TakenSet(each, table, (row) => this.of(row))));
  }

  add(row: Row): void {
    for (const each of this.taken) each.add(row);
  }

  remove(row: Row): void {
    for (const each of this.taken) each.remove(row);
  }
}

/** A row as its columns keep it: rounded, and without padding. */
export function keptIn(state: RowState, table: TableModel): RowState {
  return { now: state.now, read: (name) => table.column(name).values.kept(state.read(name)) };
}

/** Collations that ignore case mostly ignore accents and trailing spaces too. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 's').toLowerCase().trimEnd();
}
