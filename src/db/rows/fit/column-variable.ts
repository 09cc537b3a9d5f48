import { FIXED_INSTANT } from '../../../core/generate/context/entity-context';
import type { Settings } from '../../../core/generate/options/settings';
import type { Constraint } from '../../../core/model/constraints/constraint';
import { Requirements } from '../../../core/model/constraints/requirements';
import type { Demands } from '../../../core/model/sql/demands';
import { nodesOf } from '../../../core/model/sql/expression';
import type { PropertyModel, TypeRef } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import type { Stream } from '../../../core/random/stream';
import { unlessThrown } from '../../../core/support/attempt';
import { cached, once } from '../../../core/support/cache';
import { isAbsent, isDate } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { firstBroken } from '../../../core/validate/check-property';
import { type ChoiceRequest, ColumnChoices } from '../../../core/values/rows/column-choices';
import type { RowChoice, RowVariable } from '../../../core/values/rows/solve-row';
import type { TableColumn } from '../../schema/column';
import type { TableModel } from '../../schema/table';
import { zoneShift } from '../../schema/zone-shift';
import type { RowDraft } from '../row-request';

/** Where the walk through a unique column's values has got to, and how many of them may be taken. */
export interface ValueWalk {
  next: number;
  taken: number;
}

/** Solving a column's constraints costs more than an insert does, so it outlasts the call. */
const solved = new WeakMap<TableColumn, WeakMap<object, ColumnChoices>>();

/** Other values for one column: those of its property's type, and then those of the column's own. */
export class ColumnVariable {
  readonly walk: ValueWalk | undefined;
  private readonly own: () => ColumnChoices | undefined;
  private readonly stored: () => ColumnChoices;

  constructor(
    readonly column: TableColumn,
    private readonly table: TableModel,
    private readonly model: PropertyModel | undefined,
    private readonly settings: Settings,
    private readonly random: () => Stream,
  ) {
    const { name, values } = column;
    const isUnique = table.uniques.some(({ parts }) =>
      parts.some(({ expression }) =>
        nodesOf(expression).some((each) => each.kind === 'column' && each.name === name),
      ),
    );
    this.walk = isUnique ? { next: 0, taken: 0 } : undefined;
    const choices = (type: TypeRef, label: string, constraints: readonly Constraint[]): ColumnChoices =>
      cached(
        cached(solved, column, () => new WeakMap<object, ColumnChoices>()),
        constraints,
        () => new ColumnChoices(label, type, constraints, values.kind, isUnique),
      );
    this.stored = () => choices(values.holds, name, values.constraints);
    this.own = () =>
      model && !table.mapping.isPlain
        ? choices(model.type, model.name, model.constraints(settings.groups).binding)
        : undefined;
  }

  /** All that the column's property may hold, where that is a short list and is stored as it is. */
  get members(): readonly unknown[] | undefined {
    const { model, column, settings } = this;
    // An ORM's enum may hold other names than it stores, and the column's type lists those that it stores.
    if (this.table.mapping.orm && column.definition.type.values) return this.table.choicesOf(column.name);
    if (model === undefined) return undefined;
    const listed = membersOf(model.type).find((each) => each.kind === 'literals')?.values;
    const all =
      this.table.choicesOf(column.name) ??
      Requirements.of(model.constraints(settings.groups).binding).oneOf ??
      listed;
    return all?.filter((each) => column.property!.toStored(each) === each);
  }

  of(draft: RowDraft): RowVariable<RowChoice> {
    return {
      columns: [this.column.name],
      choices: (demands, isWide) => this.choices(draft, demands(), isWide),
    };
  }

  /** Whether the property's validators take a value. */
  accepts(value: unknown, { entity }: RowDraft): boolean {
    if (this.model === undefined) return true;
    const holder = valueAt(entity, this.column.property!.path!.slice(0, -1)) ?? entity;
    return !firstBroken({ ...this.model.constraints(this.settings.groups), stored: [] }, value, holder);
  }

  private *choices(draft: RowDraft, demands: Demands, isWide: boolean): Generator<RowChoice, void> {
    const { name, property, definition, nullable } = this.column;
    const { settings, walk, table } = this;
    const isRandom = settings.values !== 'named';
    const now = settings.now?.getTime() ?? (isRandom ? FIXED_INSTANT : Date.now());
    const clues = once(() => this.clues(draft));
    const stream = this.random();
    const from = (current: unknown): ChoiceRequest => ({
      demands,
      isWide,
      isRandom,
      now,
      clues,
      walk,
      stream,
      current,
    });
    const choice = (value: unknown): RowChoice => ({ values: { [name]: value } });

    const current = property?.path && valueAt(draft.entity, property.path);
    for (const value of this.own()?.values(from(current)) ?? []) {
      const stored = this.accepts(value, draft) ? unlessThrown(() => property!.toStored(value)) : undefined;
      if (!isAbsent(stored)) yield choice(stored);
    }
    for (const value of this.inDriverZone(this.stored().values(from(draft.row[name])))) {
      const stored = table.catalogue.forms.parameter(value, definition.type);
      const held = this.own() ? unlessThrown(() => property!.fromStored(stored)) : value;
      const isValid = this.accepts(held, draft) || this.accepts(String(held), draft);
      // If the property cannot hold it, the entity could not be loaded again.
      if (isValid && held !== undefined) yield choice(stored);
    }
    if (nullable) yield choice(null);
  }

  /** A time that is solved for is read off the clock. Where it is written in another time zone, it is also tried moved to suit. */
  private *inDriverZone(values: Iterable<unknown>): Generator<unknown, void> {
    for (const value of values) {
      yield value;
      const shift = isDate(value) ? zoneShift(value, this.table, this.column.definition.type) : 0;
      if (shift !== 0) yield new Date(Number(value) - shift);
    }
  }

  private clues({ row }: RowDraft): unknown[] {
    const checks = this.table.checks.map(({ expression }) => nodesOf(expression));
    const nodes = checks
      .filter((all) => all.some((each) => each.kind === 'column' && each.name === this.column.name))
      .flat();
    return nodes
      .map((each) =>
        each.kind === 'constant' ? each.value : each.kind === 'column' ? row[each.name] : undefined,
      )
      .filter((each) => !isAbsent(each));
  }
}
