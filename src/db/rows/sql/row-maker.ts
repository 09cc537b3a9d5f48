import { CallContext, type Caller } from '../../../core/generate/call/call-context';
import type { Settings } from '../../../core/generate/options/settings';
import { Fallback, withoutExact } from '../../../core/generate/overrides/exact';
import { layerOverrides } from '../../../core/generate/overrides/layer-overrides';
import { modelOf } from '../../../core/model/root-type';
import type { Row } from '../../../core/model/table';
import type { UniqueGroup } from '../../../core/model/table-model';
import { isObject } from '../../../core/support/guards';
import { isPromise } from '../../../core/support/promises';
import { setAt, valueAt } from '../../../core/support/properties';
import { type IsLeftOut, layoutOf, type RowLayout, saysNothing } from './row-layout';
import type { SqlForeignKey, SqlTable } from './sql-table';
import { type Path } from './table-mapping';

/** A row that is not stored yet. A column that it has no value for is left to its default. */
export interface RowDraft {
  readonly row: Row;
  /** The columns that must keep their values, mostly since the caller gave them. */
  readonly fixed: ReadonlySet<string>;
  readonly entity: object;
  /** The row as the entity has it, before it was fitted to its table. */
  readonly generated?: Row;
}

/** So that what a CHECK asks of a column guides its values. */
const STRICT = { strict: true };

/** Generates the objects of one table, and reads each as a row. */
export class RowMaker {
  readonly settings: Settings;
  readonly layout: RowLayout;
  private readonly call: CallContext;

  constructor(
    private readonly table: SqlTable,
    private readonly caller: Caller,
    overrides: unknown,
    isLeftOut: IsLeftOut,
  ) {
    const { mapping } = table;
    this.call = new CallContext(mapping.root(), [overrides, mapping.isPlain ? STRICT : undefined], caller);
    this.settings = caller.settings;
    this.layout = layoutOf(table, this.call, caller, isLeftOut);
  }

  /** Whether it may call a function of the user's, which would notice if an object were made twice. */
  get hasRules(): boolean {
    return this.layout.hasDecoratorRule || !saysNothing(this.call, this.caller);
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

  /**
   * The generator is told the `known` values, so that rules can read them and composite uniqueness can hold. The
   * caller's rules win over those, but not over `forced`, which are overrides.
   */
  make(given: Row, forced: readonly (readonly [Path, unknown])[] = []): RowDraft {
    const { table } = this;
    const { rules, constant, mapped, ruled } = this.layout;
    const known = table.newRow(given);
    const overrides = {};
    for (const [path, value] of constant) setAt(overrides, path, value);
    const passed = new Map<SqlForeignKey, Row>();
    for (const each of table.references) {
      if (
        !each.path ||
        each.nulled.some((name) => known[name] === undefined) ||
        !each.columns.some((name) => known[name] !== undefined)
      )
        continue;
      passed.set(each, this.related(each, known));
      setAt(overrides, each.path, new Fallback(passed.get(each)));
    }
    for (const { name, property } of mapped)
      if (known[name] !== undefined) setAt(overrides, property!.path!, new Fallback(known[name]));
    for (const [path, value] of forced) setAt(overrides, path, value);
    const entity = this.call.next(layerOverrides(this.call.overrides, overrides)) as object;

    const row = table.newRow(known);
    const changed: string[] = [];
    const isForced = (path: Path | undefined): boolean => forced.some(([each]) => each === path);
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

  private related({ columns, target, targetColumns }: SqlForeignKey, known: Row): Row {
    const related = {};
    for (const [index, name] of targetColumns.entries())
      setAt(related, target.column(name).property?.readPath ?? [name], known[columns[index]!] ?? null);
    return related;
  }
}

/** Some columns of the row that an object stands for. */
export function rowOf(table: SqlTable, entity: object, columns: readonly string[]): Row {
  const stored = (name: string): unknown => {
    const { property } = table.column(name);
    const value = property && valueAt(entity, property.readPath);
    return value === undefined ? undefined : property!.toStored(withoutExact(value));
  };
  return Object.fromEntries(columns.map((name) => [name, stored(name)]));
}
