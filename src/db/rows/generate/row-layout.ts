import type { CallContext, Caller } from '../../../core/generate/call/call-context';
import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { Fallback } from '../../../core/generate/overrides/exact';
import type { Plan } from '../../../core/generate/plan';
import type { TableColumn } from '../../schema/column';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { Path } from '../../schema/table-mapping';
import type { IsOmitted } from './omitted-columns';
import { RowRules } from './row-rules';

/** An override for the property at a path. */
export type PathOverride = readonly [Path, unknown];

const NOTHING = new Fallback(undefined);

/** Which columns of a table are generated, which the caller decides, and which are left out. */
export class RowLayout {
  /** The columns that the caller gives, or skips. */
  readonly ruled: ReadonlySet<string>;
  /** The columns that skipped foreign keys leave null. */
  readonly nulled: readonly string[];
  /** The columns that a property holds. */
  readonly mapped: readonly TableColumn[];
  /** One of those properties has a rule from a decorator. */
  readonly hasDecoratorRule: boolean;
  /** The overrides that every object gets. */
  readonly constant: readonly PathOverride[];

  constructor(
    private readonly table: TableModel,
    readonly rules: RowRules,
    isOmitted: IsOmitted,
  ) {
    const { mapping, columns, references } = table;
    this.mapped = columns.filter(({ property }) => property?.path);
    this.hasDecoratorRule = this.mapped.some(({ property }) => rules.propertyAt(property!.path)?.generate);
    const isKey = (name: string): boolean =>
      references.some((each) => each.isDeclared && each.columns.includes(name));
    const ruled = this.mapped.filter(
      ({ name, property }) => rules.gives(property!.path) || (rules.skips(property!.path) && !isKey(name)),
    );
    const ruledKeys = references
      .filter(({ path }) => rules.gives(path))
      .flatMap(({ columns: names }) => names);
    this.nulled = references.flatMap((each) => this.skipped(each));
    this.ruled = new Set([...ruled.map(({ name }) => name), ...ruledKeys, ...this.nulled]);

    // The table's own type may be known where the property's is not.
    const isUnknown = ({ property, nullable }: TableColumn): boolean => {
      const model = rules.propertyAt(property!.path);
      return (
        !nullable && model?.type.kind === 'unsupported' && !model.generate && model.initial === undefined
      );
    };
    const isPlanned = (path: Path | undefined): path is Path =>
      path !== undefined && !rules.propertyAt(path)?.derivedBy;
    this.constant = mapping.inMemory
      ? []
      : [
          ...mapping.inverses
            .map(({ path }) => path)
            .filter(isPlanned)
            .map((path) => [path, undefined] as const),
          ...[...references.map(({ path }) => path).filter(isPlanned), ...(mapping.ungenerated ?? [])].map(
            (path) => [path, NOTHING] as const,
          ),
          ...this.mapped
            .filter((each) => isOmitted(each, table, rules) || isUnknown(each))
            .map(({ property }) => [property!.path!, NOTHING] as const),
        ];
  }

  /** A required foreign key is still given a parent. */
  private skipped({ path, nulled }: ForeignKey): readonly string[] {
    const paths = [path, ...nulled.map((name) => this.table.column(name).property?.path)];
    return paths.some((each) => this.rules.skips(each)) ? nulled : [];
  }
}

interface KeptLayout {
  readonly plan: Plan;
  readonly isOmitted: IsOmitted;
  readonly layout: RowLayout;
}

const kept = new WeakMap<TableModel, KeptLayout>();

/** Where the caller says nothing, as of most parents, the last call's layout serves until the class has a new plan. */
export function layoutOf(
  table: TableModel,
  call: CallContext,
  caller: Caller,
  isOmitted: IsOmitted,
): RowLayout {
  const { plan, root, overrides } = call;
  const isUsual = saysNothing(call, caller);
  const last = isUsual ? kept.get(table) : undefined;
  if (last?.plan === plan && last.isOmitted === isOmitted) return last.layout;
  // In memory, keys and parents outrank type rules, which are meant for objects that are in no table.
  const heeded = table.mapping.inMemory
    ? { ...caller, settings: { ...caller.settings, typeRules: [] } }
    : caller;
  const layout = new RowLayout(table, new RowRules(root.type, heeded, overrides), isOmitted);
  if (isUsual) kept.set(table, { plan, isOmitted, layout });
  return layout;
}

export function saysNothing({ overrides }: CallContext, { settings, base }: Caller): boolean {
  const { typeRules, constraintRules, conventions } = settings;
  const rules = typeRules.length + constraintRules.length + Object.keys(conventions).length;
  return overrides === GENERATED && !base && rules === 0;
}
