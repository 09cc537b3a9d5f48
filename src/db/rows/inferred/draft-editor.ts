import { chooseConvention } from '../../../core/generate/options/conventions';
import { supplyFor } from '../../../core/generate/options/find-type-rule';
import { writeProperty } from '../../../core/model/instances/from-values';
import { modelOf } from '../../../core/model/root-type';
import type { Row } from '../../../core/model/row';
import { columnsOf } from '../../../core/model/sql/expression';
import type { TypeModel } from '../../../core/model/type-model';
import type { Stream } from '../../../core/random/stream';
import { unlessThrown } from '../../../core/support/attempt';
import { cached } from '../../../core/support/cache';
import { sourceText } from '../../../core/support/class-source';
import { valueAt } from '../../../core/support/properties';
import { firstBroken } from '../../../core/validate/check-property';
import type { Ancestry } from '../../coherence/ancestry';
import type { RowAdjuster, RowEdit } from '../../coherence/row-edit';
import type { TableColumn } from '../../schema/column';
import type { TableModel } from '../../schema/table';
import type { RowFitter } from '../fit/row-fitter';
import type { RowGenerator } from '../generate/row-generator';
import type { RowDraft } from '../row-request';

/** What an editor works with besides the generator. */
export interface Editing {
  readonly columns: readonly TableColumn[];
  readonly ancestry: Ancestry;
  readonly now: number;
  readonly random: () => Stream;
  readonly fitter: () => RowFitter;
  /** Columns with a default, and nullable ones, are left to the database. */
  readonly keepsOmitted: boolean;
}

/** A rule that takes nothing but these members of its context cannot have read the row. */
const READS_NO_ROW = /^[^(=]*\(\s*(\{(\s*(index|random|faker|parents)\b[^,}]*,?)*\s*\})?\s*\)/;

/** Lets inferences change generated rows, as far as the caller's values and the table's validators allow. */
export class DraftEditor implements RowEdit {
  row: Row = {};
  readonly now: number;
  readonly ancestry: Ancestry;
  private draft: RowDraft | undefined;
  /** The values that the row had before it was changed. */
  private readonly changed: Map<TableColumn, unknown> = new Map<TableColumn, unknown>();
  private readonly table: TableModel;
  private readonly model: TypeModel | undefined;
  private readonly free: ReadonlySet<TableColumn>;
  private readonly members: Map<TableColumn, readonly unknown[] | null> = new Map<
    TableColumn,
    readonly unknown[] | null
  >();
  /** Some validator may compare one property with another. */
  private readonly comparesProperties: boolean;

  constructor(
    private readonly generator: RowGenerator,
    private readonly editing: Editing,
  ) {
    const { table, call, settings, layout } = generator;
    const { type } = call.root;
    ({ now: this.now, ancestry: this.ancestry } = editing);
    this.table = table;
    this.model = type.kind === 'object' && !table.mapping.isPlain ? modelOf(type) : undefined;
    // Only a database's rules are run again when what they read has changed.
    const isRead =
      (this.model?.properties.some(({ generate }) => generate && !READS_NO_ROW.test(sourceText(generate))) ??
        false) ||
      generator.hasCustomisers ||
      layout.rules.isDynamic ||
      (!!table.mapping.inMemory &&
        layout.rules.functions().some(([, rule]) => !READS_NO_ROW.test(sourceText(rule))));
    this.free = new Set(isRead ? [] : editing.columns.filter((each) => this.isLeftToUs(each)));
    this.comparesProperties = !!this.model?.properties.some((each) => {
      const { validated, conditions } = each.constraints(settings.groups);
      return conditions.length > 0 || validated.some(({ exact, when }) => !exact || when);
    });
  }

  get random(): Stream {
    return this.editing.random();
  }

  edit(draft: RowDraft, adjusters: readonly RowAdjuster[]): void {
    const { changed, model } = this;
    this.draft = draft;
    this.row = draft.row;
    if (model) changed.clear();
    for (const adjust of adjusters) adjust(this);
    if (!model || changed.size === 0) return;
    if (this.comparesProperties && !this.isValidAsWhole(model, draft.entity))
      for (const [{ name }, value] of changed) this.row[name] = value;
    else if (this.table.mapping.inMemory)
      for (const { name } of changed.keys()) writeProperty(model, draft.entity, name, this.row[name]);
  }

  read(column: TableColumn): unknown {
    const value = this.row[column.name];
    return value === undefined ? column.defaultAt(this.now) : value;
  }

  isFree(column: TableColumn): boolean {
    const { name } = column;
    const isLeftOut =
      this.row[name] === undefined && (this.editing.keepsOmitted || !this.table.mapping.isPlain);
    return this.free.has(column) && !this.draft!.fixed.has(name) && !isLeftOut;
  }

  set(column: TableColumn, value: unknown): boolean {
    if (!this.isFree(column) || !this.takes(column, value, this.draft!.entity)) return false;
    if (this.model && !this.changed.has(column)) this.changed.set(column, this.row[column.name]);
    this.row[column.name] = value;
    return true;
  }

  /** Whether a column is not the caller's to decide, and its type and validators take a value. */
  takes(column: TableColumn, value: unknown, entity: object): boolean {
    const { generator, table } = this;
    const { inMemory, isPlain } = table.mapping;
    if (value === undefined) return isPlain === true && this.free.has(column);
    if (
      !this.free.has(column) ||
      (value === null ? !column.nullable : !inMemory && !column.values.fits(value))
    )
      return false;
    const { path, fromStored } = column.property!;
    const constraints = isPlain
      ? undefined
      : generator.layout.rules.propertyAt(path)?.constraints(generator.settings.groups);
    if (!constraints) return true;
    const holder = valueAt(entity, path!.slice(0, -1)) ?? entity;
    const asked = inMemory ? constraints : { ...constraints, stored: [] };
    return unlessThrown(() => !firstBroken(asked, fromStored(value), holder)) === true;
  }

  membersOf(column: TableColumn): readonly unknown[] | undefined {
    const find = (): readonly unknown[] | null => {
      const listed = this.editing.fitter().variableOf(column).members;
      return listed?.length ? listed : (column.definition.type.values ?? null);
    };
    return cached(this.members, column, find) ?? undefined;
  }

  /** Whether nothing but the built-in convention decides a column's values. */
  private isLeftToUs({ name, property, values }: TableColumn): boolean {
    const { layout, settings } = this.generator;
    const { conventions, typeRules, constraintRules, groups } = settings;
    const own = layout.rules.propertyAt(property?.path);
    if (!own || own.generate || layout.rules.gives(property!.path) || layout.rules.skips(property!.path))
      return false;
    if (supplyFor(typeRules, own.type) || (settings.keepDefaults && own.initial !== undefined)) return false;
    if (constraintRules.length > 0 && own.constraints(groups).validated.length > 0) return false;
    const isAlone = ({ columns }: { readonly columns: readonly string[] }): boolean =>
      columns.join() === name;
    if (this.table.uniques.some((each) => isAlone(each) && !each.isPartial)) return false;
    if (this.table.mapping.inMemory) {
      // Nothing fits a row in memory afterwards.
      const { model } = this;
      const isChecked = model!.checks().some(({ expression }) => columnsOf(expression).includes(name));
      const isUnique = model!.uniqueGroups.some(
        ({ properties, where }) => where ?? properties.includes(name),
      );
      if (isChecked || isUnique || model!.parameters.length > 0 || own.access === 'getter') return false;
    }
    if (Object.keys(conventions).length === 0) return true;
    const kind = values.kind === 'date' || values.kind === 'number' ? values.kind : 'string';
    const request = { name: own.name, className: this.table.name, kind, formats: [] } as const;
    const [chosen, usual] = [conventions, {}].map((each) => chooseConvention(each, request));
    return typeof chosen !== 'function' && chosen?.id === (usual as typeof chosen)?.id;
  }

  private isValidAsWhole(model: TypeModel, entity: object): boolean {
    const { groups } = this.generator.settings;
    const copy = Object.create(entity) as Row;
    for (const { name, property } of this.changed.keys())
      if (property!.path!.length === 1)
        Object.defineProperty(copy, property!.path![0]!, { value: property!.fromStored(this.row[name]) });
    const isValid = (holder: Row, { name, constraints }: TypeModel['properties'][number]): boolean =>
      unlessThrown(
        () => !firstBroken({ ...constraints(groups), stored: [], nested: undefined }, holder[name], holder),
      ) === true;
    return model.properties.every((each) => isValid(copy, each) || !isValid(entity as Row, each));
  }
}
