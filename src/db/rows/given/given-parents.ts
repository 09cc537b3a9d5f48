import { GENERATED, isRule } from '../../../core/generate/overrides/apply-override';
import { ExactValue } from '../../../core/generate/overrides/exact';
import { overlap } from '../../../core/model/row';
import type { Rule } from '../../../core/model/rule';
import { isPlainObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { shortestFirst } from '../../schema/foreign-key';
import { assignKey, keyObject } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { Path } from '../../schema/table-mapping';
import type { PathOverride } from '../generate/row-layout';
import type { RowRules } from '../generate/row-rules';
import { withParentsOnColumns } from '../generate/split-overrides';
import type { RowParents } from '../row-parents';
import type { Steps } from '../steps';
import {
  constantsOf,
  type GivenAt,
  inOrderOfMaking,
  isGivenAParent,
  isGivenIndirectly,
  readGiven,
  refersTo,
} from './read-given';
import type { RelatedRows } from './related-rows';

/** Turns what the caller gives for a table's foreign keys into stored parents, for any store. */
export class GivenParents {
  /** Where parents are not decided row by row: the keys whose parents are given, and must be found or made. */
  readonly stated: readonly ForeignKey[];
  /** The keys that a rule gives, so that they are known only once the object is generated. */
  readonly ruled: readonly ForeignKey[];
  private readonly constantAt: GivenAt;

  constructor(
    private readonly table: TableModel,
    private readonly rules: RowRules,
    private readonly related: RelatedRows,
    private readonly isRowByRow: boolean,
  ) {
    const hasRule = (each: ForeignKey): boolean => table.pathsOf(each).some((path) => isRule(rules.at(path)));
    this.constantAt = constantsOf(rules);
    this.ruled = table.references.filter((each) => (isRowByRow && rules.isDynamic) || hasRule(each));
    this.stated = isRowByRow
      ? []
      : table.references.filter((each) => this.needsResolving(each, this.constantAt));
  }

  /** The keys that are resolved before a row is generated, and those that are resolved afterwards. */
  stages(parents: RowParents): [before: readonly ForeignKey[], after: readonly ForeignKey[]] {
    const all = this.isRowByRow ? this.table.references : this.stated;
    if (this.ruled.length === 0) return [all, this.ruled];
    const after = this.ruled.filter((each) => !parents.isDecided(each));
    return [all.filter((each) => !after.includes(each)), after];
  }

  /**
   * The keys that share an open column with a key that a rule gives. A parent chosen for one of them would be left over
   * once the rule names another tenant. They cannot wait if other rules may read them, and need not if a tenant is reused.
   */
  waitingFor(ruled: readonly ForeignKey[], parents: RowParents): readonly ForeignKey[] {
    const { table, rules } = this;
    if (!this.isRowByRow || ruled.length === 0 || this.related.reused.size > 0) return [];
    const keys = ruled.flatMap((each) => table.pathsOf(each)).map(([name]) => name);
    if (rules.functions().some(([name]) => !keys.includes(name))) return [];
    const columns = ruled
      .flatMap((each) => each.columns)
      .filter((name) => parents.values[name] === undefined);
    return table.references.filter(
      (each) => !ruled.includes(each) && each.target !== table && overlap(each, { columns }),
    );
  }

  *resolveConstants(parents: RowParents, foreignKeys: readonly ForeignKey[]): Steps {
    yield* this.resolve(parents, foreignKeys, this.constantAt);
  }

  /** Resolves what the rules for these keys have put in the object. */
  *resolveRules(parents: RowParents, foreignKeys: readonly ForeignKey[], entity: object): Steps {
    const { table, rules, isRowByRow } = this;
    const generatedAt: GivenAt = (path) =>
      path && (rules.gives(path) || (isRowByRow && rules.isDynamic && !table.mapping.isLazy?.(path)))
        ? valueAt(entity, path)
        : undefined;
    const open = foreignKeys.filter((each) => isRowByRow || this.needsResolving(each, generatedAt));
    if (open.length === 0) return;
    yield* this.resolve(parents, open, generatedAt);
    if (table.mapping.inMemory) for (const each of open) assignKey(table, each, entity, parents.values);
  }

  /** Tells the generator what is decided, and keeps it from completing what the rules for `ruled` keys give. */
  overrides(parents: RowParents, ruled: readonly ForeignKey[]): PathOverride[] {
    const { table, rules, isRowByRow } = this;
    const { values } = parents;
    const overrides: PathOverride[] = [];
    const keepAsGiven = (path: Path | undefined): void => {
      const rule = rules.at(path);
      if (isRule(rule)) overrides.push([path!, givingExactly(rule)]);
    };
    for (const each of table.references) {
      const { path } = each;
      if (ruled.includes(each)) {
        if (isRowByRow || (path && !table.mapping.inMemory))
          (path ? [path] : table.pathsOf(each)).forEach(keepAsGiven);
      } else if (
        path &&
        (isRowByRow || parents.isDecided(each)) &&
        (!table.mapping.isLazy?.(path) || rules.gives(path))
      ) {
        const related = parents.relatedBy(each, values, this.related.stored.known);
        overrides.push([
          path,
          new ExactValue(related === undefined && !isRowByRow ? keyObject(each, values) : related),
        ]);
      }
    }
    if (isRowByRow) for (const { path } of table.mapping.inverses) keepAsGiven(path);
    for (const name in values) {
      const { property } = table.column(name);
      if (property?.path && values[name] !== undefined)
        overrides.push([property.path, new ExactValue(property.fromStored(values[name]))]);
    }
    return overrides;
  }

  private needsResolving(foreignKey: ForeignKey, givenAt: GivenAt): boolean {
    return (
      isGivenAParent(this.table, foreignKey, givenAt) || isGivenIndirectly(this.table, foreignKey, givenAt)
    );
  }

  /** A stored parent tells its tenant, which the others must agree with, so new parents come afterwards. */
  private *resolve(parents: RowParents, foreignKeys: readonly ForeignKey[], givenAt: GivenAt): Steps {
    const { table, related } = this;
    const { values } = parents;
    const given = yield* readGiven(table, foreignKeys, (path) => {
      const value = givenAt(path);
      return related.underway.has(value) ? undefined : value;
    });
    parents.give(given.values);
    const withParent = shortestFirst(foreignKeys)
      .reverse()
      .filter((each) => given.parents.get(each) !== undefined);
    const isOpen = (each: ForeignKey): boolean =>
      !parents.isDecided(each) || refersTo(each, values, given.parents.get(each));

    const unstored: ForeignKey[] = [];
    for (const each of withParent) {
      if (!isOpen(each)) continue;
      const parent = given.parents.get(each);
      const stored = yield* related.existing(each, parent, table.isOneToOne(each));
      if (stored) parents.give(parents.pointAt(each, stored));
      else if (parent === null)
        parents.give(each.nullable ? each.pointAt(null) : { [each.columns.at(-1)!]: null });
      else unstored.push(each);
    }
    for (const each of this.isRowByRow ? foreignKeys : []) {
      if (withParent.includes(each) || !each.columns.some((name) => name in given.values)) continue;
      const named = yield* related.stored.namedBy(each, values);
      if (!named) continue;
      parents.rows = [...parents.rows, named];
      parents.unloaded = [...parents.unloaded, each];
    }
    for (const each of inOrderOfMaking(unstored, given.parents)) {
      if (!isOpen(each)) continue;
      const made = yield* related.parent(each, given.parents.get(each), values, table.isOneToOne(each));
      parents.give(parents.pointAt(each, made));
    }
  }
}

/** The same overrides in the same order, but what a rule gives for a parent or for children is kept as it is. */
export function withExactRelations(table: TableModel, given: unknown): unknown {
  const overrides = withParentsOnColumns(table, given);
  if (!isPlainObject(overrides) || !Object.values(overrides).some(isRule)) return overrides;
  const paths = [
    ...table.references.flatMap((each) => table.pathsOf(each)),
    ...table.mapping.inverses.map(({ path }) => path),
  ];
  const names = paths.map((path) => path.join('.'));
  const changed = Object.entries(overrides).filter(([name, value]) => isRule(value) && names.includes(name));
  if (changed.length === 0) return overrides;
  return {
    ...overrides,
    ...Object.fromEntries(changed.map(([name, rule]) => [name, givingExactly(rule as Rule)])),
  };
}

function givingExactly(rule: Rule): Rule {
  return (context) => {
    const value = rule(context);
    return value instanceof ExactValue || value === GENERATED ? value : new ExactValue(value);
  };
}
