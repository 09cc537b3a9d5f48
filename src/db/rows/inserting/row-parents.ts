import { GENERATED, isRule } from '../../../core/generate/overrides/apply-override';
import { ExactValue } from '../../../core/generate/overrides/exact';
import type { RuleContext } from '../../../core/model/rule';
import type { Row } from '../../../core/model/table';
import { isAbsent } from '../../../core/support/guards';
import { setAt, valueAt } from '../../../core/support/properties';
import { RowErrors } from '../sql/row-errors';
import type { RowDraft } from '../sql/row-maker';
import type { RowRules } from '../sql/row-rules';
import type { Session } from '../sql/session';
import { requires } from '../sql/sql-foreign-key';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import { suppliedParent } from '../sql/supplied-parent';
import { type MappedInverse, type Path, pickColumns } from '../sql/table-mapping';
import type { TableStatements } from '../sql/table-statements';
import { inOrderOfMaking, readGiven, refersTo } from './given-parents';
import { assignRow, type KnownRow } from './known-rows';
import type { InsertRequest, ParentFinder } from './parent-finder';

/** The parents of one row that is to be inserted: those that were given, and those that it requires. */
export class RowParents {
  readonly table: SqlTable;
  /** Its columns that have been decided. */
  readonly values: Row;
  /** Required keys in a cycle, which hold any value until their parents are stored. */
  readonly loose: SqlForeignKey[] = [];
  readonly toItself: SqlForeignKey[] = [];
  /** What was given for the relations whose keys are in other tables. */
  readonly lists: Map<MappedInverse, unknown> = new Map<MappedInverse, unknown>();
  private readonly given: Set<string>;
  private readonly chosen: Set<KnownRow> = new Set<KnownRow>();
  /** Those that were given only a key, whose relations stay unset. */
  private readonly unloaded: Set<SqlForeignKey> = new Set<SqlForeignKey>();
  /** Those that a rule gives, so that they are known only once the object is generated. */
  private readonly ruled: readonly SqlForeignKey[];

  constructor(
    private readonly request: InsertRequest,
    private readonly rules: RowRules,
    private readonly finder: ParentFinder,
    private readonly session: Session,
  ) {
    this.table = request.table;
    this.values = Object.assign(Object.create(null) as Row, request.preset);
    this.given = new Set(Object.keys(this.values));
    const hasRule = (each: SqlForeignKey): boolean =>
      this.table.pathsOf(each).some((path) => isRule(rules.at(path)));
    this.ruled = this.table.references.filter(
      (each) => !this.isDecided(each) && (rules.isDynamic || hasRule(each)),
    );
  }

  async resolve(): Promise<void> {
    await this.resolveAll(
      this.table.references.filter((each) => !this.ruled.includes(each)),
      (path) => this.rules.at(path),
    );
  }

  async resolveRest({ entity, row }: RowDraft): Promise<void> {
    const generated = (path: Path | undefined): unknown =>
      path && (this.rules.gives(path) || (this.rules.isDynamic && !this.table.mapping.isLazy?.(path)))
        ? valueAt(entity, path)
        : GENERATED;
    await this.resolveAll(this.ruled, generated);
    Object.assign(row, this.values);
    for (const each of this.table.mapping.inverses) {
      const given = this.rules.at(each.path);
      this.lists.set(each, isRule(given) ? await valueAt(entity, each.path) : given);
      if (isRule(given)) setAt(entity, each.path, undefined);
    }
  }

  /** They tell the generator what is decided, and keep it from completing what a rule gives for a relation. */
  overrides(): [Path, unknown][] {
    const { table, rules, values } = this;
    const asGiven = (path: Path | undefined): [Path, unknown][] => {
      const rule = rules.at(path);
      return isRule(rule) ? [[path!, (told: RuleContext): unknown => exactly(rule(told))]] : [];
    };
    const related = table.references.flatMap((each): [Path, unknown][] => {
      if (this.ruled.includes(each)) return (each.path ? [each.path] : table.pathsOf(each)).flatMap(asGiven);
      const isLeft = !each.path || (table.mapping.isLazy?.(each.path) && !rules.gives(each.path));
      return isLeft ? [] : [[each.path, new ExactValue(this.relatedBy(each, values))]];
    });
    const columns = Object.keys(values).flatMap((name): [Path, unknown][] => {
      const { property } = table.column(name);
      return property?.path ? [[property.path, new ExactValue(property.fromStored(values[name]))]] : [];
    });
    return [...related, ...table.mapping.inverses.flatMap(({ path }) => asGiven(path)), ...columns];
  }

  /** Those that hold a parent or a part of its key. */
  properties(): string[] {
    return this.table.references.flatMap((each) => this.table.pathsOf(each).map(([name]) => name!));
  }

  /** The columns that fitting the row must not change. */
  settled(): string[] {
    const isShared = (name: string): boolean =>
      this.table.references.filter(({ columns }) => columns.includes(name)).length > 1;
    return Object.keys(this.values).filter(
      (name) => this.given.has(name) || (isShared(name) && this.values[name] !== null),
    );
  }

  /** Gives the object the parents that its row refers to. */
  assign(entity: object, row: Row): void {
    for (const each of this.table.references) {
      const related = each.path && !this.loose.includes(each) ? this.relatedBy(each, row) : undefined;
      if (related !== undefined) setAt(entity, each.path!, related);
    }
  }

  chainThrough(foreignKey: SqlForeignKey): SqlTable[] {
    const { chain = [] } = this.request;
    if (chain.filter((each) => each === foreignKey.target).length > 1)
      throw new RowErrors(this.table, this.session).endlessCycle(foreignKey);
    return [...chain, this.table];
  }

  /** Gives a loose key its parent. */
  async close(
    foreignKey: SqlForeignKey,
    { row, entity }: KnownRow,
    statements: TableStatements,
  ): Promise<void> {
    const { table, finder } = this;
    const own = foreignKey.columns.filter(
      (name) => !table.key.includes(name) && this.values[name] === undefined,
    );
    const child = pickColumns(
      row,
      foreignKey.columns.filter((name) => !own.includes(name)),
    );
    const parent =
      finder.shared(foreignKey, child, new Set(), table.isOneToOne(foreignKey)) ??
      (await finder.make(foreignKey, child, [], table.isOneToOne(foreignKey)));
    Object.assign(row, foreignKey.pointAt(parent.row));
    if (own.length > 0) await statements.update(own, [row]);
    assignRow(table, entity!, pickColumns(row, own));
    if (foreignKey.path) setAt(entity!, foreignKey.path, await finder.stored.entityOf(parent));
  }

  private async resolveAll(
    foreignKeys: readonly SqlForeignKey[],
    givenAt: (path: Path | undefined) => unknown,
  ): Promise<void> {
    if (foreignKeys.length === 0) return;
    const { parents, values } = await readGiven(this.table, foreignKeys, (path) => {
      const given = givenAt(path);
      return this.finder.isUnderway(given) ? GENERATED : given;
    });
    this.give(values);
    const shortestFirst = foreignKeys.toSorted((a, b) => a.columns.length - b.columns.length);
    const withParent = shortestFirst.toReversed().filter((each) => parents.get(each) !== undefined);
    const withKey = foreignKeys.filter(
      (each) => !withParent.includes(each) && each.columns.some((name) => name in values),
    );
    await this.takeGiven(withParent, withKey, parents);
    for (const each of shortestFirst) {
      if (!this.isDecided(each)) await this.require(each);
      const parent = each.path && this.finder.stored.known.parentOf(each, this.values);
      if (parent) await this.finder.stored.entityOf(parent);
    }
  }

  /** A stored parent tells its tenant, which the others must agree with, so new ones come afterwards. */
  private async takeGiven(
    withParent: readonly SqlForeignKey[],
    withKey: readonly SqlForeignKey[],
    parents: ReadonlyMap<SqlForeignKey, unknown>,
  ): Promise<void> {
    const { table, finder, values } = this;
    const isOpen = (each: SqlForeignKey): boolean =>
      !this.isDecided(each) || refersTo(each, values, parents.get(each));
    const unstored: SqlForeignKey[] = [];
    for (const each of withParent) {
      if (!isOpen(each)) continue;
      const given = parents.get(each);
      const stored = await finder.existing(each, given, table.isOneToOne(each));
      if (stored) this.give(this.pointAt(each, stored));
      else if (given === null)
        this.give(each.nullable ? each.pointAt(null) : { [each.columns.at(-1)!]: null });
      else unstored.push(each);
    }
    for (const each of withKey) {
      const named = await finder.stored.namedBy(each, values);
      if (!named) continue;
      this.chosen.add(named);
      this.unloaded.add(each);
    }
    for (const each of inOrderOfMaking(unstored, parents))
      if (isOpen(each))
        this.give(
          this.pointAt(each, await finder.given(each, parents.get(each), values, table.isOneToOne(each))),
        );
  }

  private async require(foreignKey: SqlForeignKey): Promise<void> {
    const { table, finder, values } = this;
    const { target, nullable, nulled, columns } = foreignKey;
    const open = columns.filter((name) => values[name] === undefined).map((name) => table.column(name));
    const defaults = Object.fromEntries(open.map((each) => [each.name, each.defaultAt(Date.now())]));
    const isConstant = Object.values(defaults).every((each) => ['string', 'number'].includes(typeof each));
    const isRoot = table.mapping.tree?.hasOneRoot === true && target === table;
    const usual =
      isConstant || isRoot
        ? await finder.stored.lookUp(target, foreignKey.parentFor({ ...values, ...(isConstant && defaults) }))
        : undefined;
    if (!usual && nullable && open.some(({ name }) => nulled.includes(name))) {
      for (const { name } of open) if (nulled.includes(name)) values[name] = null;
      return;
    }
    const isOwn = table.isOneToOne(foreignKey);
    const supplied = suppliedParent(table, foreignKey, finder.settings);
    if (supplied) await finder.existing(foreignKey, supplied, false);
    let parent = usual ?? finder.shared(foreignKey, values, this.chosen, isOwn);
    if (!parent && target === table) return void this.toItself.push(foreignKey);
    if (!parent && requires(target, table)) {
      if (foreignKey.isDeferrable) return void this.loose.push(foreignKey);
      if (this.request.chain?.includes(target))
        parent = await finder.stored.lookUp(target, foreignKey.parentFor(values));
    }
    parent ??= await (isOwn
      ? finder.make(foreignKey, values, this.chainThrough(foreignKey), true)
      : finder.makeOrLookUp(foreignKey, values, this.chainThrough(foreignKey)));
    Object.assign(values, this.pointAt(foreignKey, parent));
  }

  private pointAt(foreignKey: SqlForeignKey, parent: KnownRow): Row {
    this.chosen.add(parent);
    return foreignKey.pointAt(parent.row);
  }

  private relatedBy(foreignKey: SqlForeignKey, row: Row): unknown {
    if (this.unloaded.has(foreignKey)) return undefined;
    return foreignKey.columns.some((name) => row[name] === null)
      ? null
      : this.finder.stored.known.parentOf(foreignKey, row)?.entity;
  }

  private give(values: Row): void {
    for (const [name, value] of Object.entries(values)) {
      if (!this.given.has(name)) this.values[name] = value;
      this.given.add(name);
    }
  }

  private isDecided({ columns }: SqlForeignKey): boolean {
    return (
      columns.every((name) => !isAbsent(this.values[name])) ||
      columns.some((name) => this.values[name] === null)
    );
  }
}

function exactly(value: unknown): ExactValue {
  return value instanceof ExactValue ? value : new ExactValue(value);
}
