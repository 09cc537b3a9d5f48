import type { EntityGeneratorError } from '../../../core/errors/errors';
import { problemBehind } from '../../../core/errors/generation-failure';
import { CallContext, type Caller } from '../../../core/generate/call/call-context';
import type { Purpose } from '../../../core/generate/context/entity-context';
import type { Settings } from '../../../core/generate/options/settings';
import { ExactValue, Fallback } from '../../../core/generate/overrides/exact';
import { layerOverrides } from '../../../core/generate/overrides/layer-overrides';
import { modelOf } from '../../../core/model/root-type';
import type { Row } from '../../../core/model/row';
import type { UniqueGroup } from '../../../core/model/table-model';
import { isObject } from '../../../core/support/guards';
import { isPromise } from '../../../core/support/promises';
import { setAt, valueAt } from '../../../core/support/properties';
import { keyObject, rowOf } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { MappedInverse, Path } from '../../schema/table-mapping';
import type { RowDraft } from '../row-request';
import type { IsOmitted } from './omitted-columns';
import { layoutOf, type PathOverride, type RowLayout, saysNothing } from './row-layout';
import { splitOverrides } from './split-overrides';

/** What the generator is told of one row. */
export interface GeneratorInput {
  /** The columns that are decided, so that rules can read them and composite uniqueness can hold. Rules outrank them. */
  readonly known: Row;
  /** Overrides that outrank the caller's. */
  readonly forced: readonly PathOverride[];
  /** Rules that the caller's outrank. */
  readonly lazy?: readonly PathOverride[];
  readonly parents?: Purpose['parents'];
}

/** So that what a CHECK asks of a column guides its values. */
const STRICT = { strict: true };

/** Generates the objects of one table, and reads each as a row. */
export class RowGenerator {
  readonly settings: Settings;
  readonly layout: RowLayout;
  /** What the overrides give for children that the objects have no property for. */
  readonly namedChildren: ReadonlyMap<MappedInverse, unknown>;
  readonly call: CallContext;
  /** A function of the user's may be called, which would notice if an object were made twice. */
  readonly hasRules: boolean;
  readonly hasCustomisers: boolean;
  /** The error with which the generator ran out of unique values, after which it leaves those to the fitter. */
  ranOut: EntityGeneratorError | undefined;

  constructor(
    readonly table: TableModel,
    private readonly caller: Caller,
    overrides: unknown,
    customisers: readonly unknown[],
    isOmitted: IsOmitted,
  ) {
    const { mapping } = table;
    const { own, children } = splitOverrides(table, overrides);
    this.call = new CallContext(
      mapping.root(),
      [own, ...customisers, mapping.isPlain ? STRICT : undefined],
      caller,
    );
    this.settings = caller.settings;
    this.namedChildren = children;
    this.hasCustomisers = customisers.length > 0;
    this.layout = layoutOf(table, this.call, caller, isOmitted);
    this.hasRules = this.layout.hasDecoratorRule || children.size > 0 || !saysNothing(this.call, caller);
  }

  /**
   * Stops the generator from keeping some values apart, where that is needless or is seen to by other means. Tells
   * whether there were any.
   */
  forget(isMeant: (group: UniqueGroup) => boolean): boolean {
    const { type } = this.call.root;
    const groups = type.kind === 'object' ? modelOf(type).uniqueGroups.filter(isMeant) : [];
    for (const group of groups) this.caller.generator.usedValues(group).keptIn(new Set());
    return groups.length > 0;
  }

  /** Without an entity, a name or a CHECK only suggests a column's values. Tells whether this error ends that. */
  givesWayTo(error: unknown): boolean {
    if (!this.table.mapping.isPlain || this.ranOut || !problemBehind(error)?.hasRunOut) return false;
    this.ranOut = error as EntityGeneratorError;
    return this.forget(() => true);
  }

  /** Gives the last object's `index` to the next, since that object was abandoned. */
  abandon(): void {
    this.caller.generator.returnIndex(this.call.root.identity);
  }

  make(input: GeneratorInput): RowDraft {
    const { table } = this;
    const { known, forced } = input;
    const { rules, constant, mapped, ruled } = this.layout;
    const { inMemory } = table.mapping;
    const overrides = {};
    for (const [path, value] of constant) setAt(overrides, path, value);
    const passed = new Map<ForeignKey, Row>();
    if (!inMemory) this.offerKnown(known, overrides, passed);
    for (const [path, value] of forced) setAt(overrides, path, value);
    const layered = inMemory
      ? layerOverrides(this.beneath(input, inMemory.empty), this.call.overrides)
      : this.call.overrides;
    const entity = this.call.next(
      inMemory && forced.length === 0 ? layered : layerOverrides(layered, overrides),
      input,
    ) as object;

    const row = table.newRow(known);
    const changed: string[] = [];
    const isForced = (path: Path | undefined): boolean =>
      forced.some(([each, value]) => each === path && value instanceof ExactValue);
    for (const each of table.references) {
      if (!each.path || isForced(each.path) || !(rules.isDynamic || rules.gives(each.path))) continue;
      const related = valueAt(entity, each.path);
      if (related === passed.get(each) || isPromise(related)) continue;
      const values = each.pointAt(isObject(related) ? rowOf(each.target, related, each.targetColumns) : null);
      changed.push(...Object.keys(values));
      Object.assign(row, values);
    }
    for (const { name, property } of mapped) {
      const value = valueAt(entity, property!.path!);
      if (value === undefined || value === known[name]) continue;
      if (row[name] !== undefined) {
        if (isForced(property!.path) || !(rules.isDynamic || rules.gives(property!.path))) continue;
        changed.push(name);
      }
      row[name] = property!.toStored(value);
    }
    const { discriminator } = table.mapping;
    if (discriminator) {
      row[discriminator.column] = discriminator.values[0];
      changed.push(discriminator.column);
    }
    return { row, entity, fixed: changed.length === 0 ? ruled : new Set([...ruled, ...changed]) };
  }

  /** Offers the known values where no rule has one, not even a type rule. `passed` gets what each relation was offered. */
  private offerKnown(known: Row, overrides: object, passed: Map<ForeignKey, Row>): void {
    for (const each of this.table.references) {
      if (
        !each.path ||
        each.nulled.some((name) => known[name] === undefined) ||
        !each.columns.some((name) => known[name] !== undefined)
      )
        continue;
      passed.set(each, keyObject(each, known));
      setAt(overrides, each.path, new Fallback(passed.get(each)));
    }
    const { orm } = this.table.mapping;
    for (const { name, property } of this.layout.mapped)
      if (known[name] !== undefined)
        setAt(
          overrides,
          property!.path!,
          new Fallback(orm ? property!.fromStored(known[name]) : known[name]),
        );
  }

  /** The lowest layer of overrides for an object that is stored as it is. This layer outranks type rules. */
  private beneath({ known, lazy = [] }: GeneratorInput, empty: Row): Row {
    const overrides = { ...empty };
    for (const { name, property } of this.layout.mapped)
      if (known[name] !== undefined) setAt(overrides, property!.path!, known[name]);
    for (const [path, rule] of lazy) setAt(overrides, path, rule);
    return overrides;
  }
}
