import { UnsatisfiableError } from '../../../core/errors/errors';
import type { Row } from '../../../core/model/row';
import type { UniqueGroup } from '../../../core/model/table-model';
import { cached } from '../../../core/support/cache';
import { setAt } from '../../../core/support/properties';
import { Ancestry } from '../../coherence/ancestry';
import { requires, shortestFirst } from '../../schema/foreign-key';
import { assignRow } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { RowFitter } from '../fit/row-fitter';
import type { StoredRows } from '../given/stored-rows';
import { inferredValues } from '../inferred/inferred-values';
import { SharedReferences } from '../inferred/shared-references';
import { allColumnsOf, parentIn, type ParentPool } from '../parent-pool';
import type { Generate, ParentChooser, Recovery, RowCall, TableRows } from '../parent-strategy';
import { RowErrors } from '../row-errors';
import { RowParents } from '../row-parents';
import type { KnownRow, RowDraft, RowRequest } from '../row-request';
import type { LinkingStore } from '../row-store';
import { shortageBehind } from '../shortage';
import { ask, type Steps } from '../steps';
import { isClosedRing, needsAnotherRow, needsOwnChild, waitsForParent } from './cycles';
import { likeliestToHelp } from './helpful-parents';
import type { SharedRows } from './shared-rows';
import { suppliedParent } from './supplied-parent';

/** How many more parents one row may get for the sake of its CHECKs and unique constraints. */
const MAX_ADDED_PARENTS = 6;

/** Gives the rows of one request the parents that they require, from among those that the call knows. */
export class SharingChooser implements ParentChooser {
  private readonly table: TableModel;
  private readonly stored: StoredRows;
  /** For `parents`: the rows that a rule may give the key of, which the call cannot know beforehand. */
  private readonly ruledPools: Map<ForeignKey, ParentPool> = new Map<ForeignKey, ParentPool>();
  /** The parents of the row that is being written. */
  private accepted: RowParents | undefined;
  private readonly references: SharedReferences | undefined;
  private readonly adjust: ((draft: RowDraft) => void) | undefined;

  /** `fitters` outlast the request, since each remembers how far it has got through the unique values. */
  constructor(
    private readonly request: RowRequest,
    private readonly rows: TableRows,
    private readonly call: RowCall,
    private readonly store: LinkingStore,
    private readonly candidates: SharedRows,
    private readonly fitters: Map<string, RowFitter>,
  ) {
    this.table = request.table;
    this.stored = call.related.stored;
    const inference = call.inferred.about(this.table);
    if (!inference) return;
    const ancestry = new Ancestry(inference.scopes, (link) => this.stored.known.poolOf(link));
    const fitter = (): RowFitter => this.fitterFor(new RowParents(this.table, undefined));
    this.references = new SharedReferences(inference, rows, call);
    this.adjust = inferredValues(call, rows, ancestry, fitter, true);
  }

  *choose(parents: RowParents, foreignKeys: readonly ForeignKey[]): Steps {
    if (this.references) yield* this.references.findScopes(parents);
    for (const each of shortestFirst(foreignKeys)) {
      if (!parents.isDecided(each)) yield* this.require(each, parents);
      const parent = each.path && this.stored.known.parentOf(each, parents.values);
      if (parent && !parent.entity) yield* this.stored.entityOf(parent);
    }
    if (this.references)
      yield* this.references.require(parents, (link, mayMake) => this.share(link, mayMake));
  }

  *loadParents(): Steps {
    yield* this.stored.loadAll();
    for (const each of this.rows.given.ruled)
      if (!this.ruledPools.has(each))
        this.ruledPools.set(each, yield* ask(this.store.parents(each, allColumnsOf(each))));
  }

  /**
   * The generator can only vary a row's own values. Once it has run out of combinations with a shared parent, those are
   * left to the fitter, which can ask for another parent.
   */
  generate(_: RowParents, generate: Generate): RowDraft {
    let draft: RowDraft;
    try {
      draft = generate([]);
    } catch (error) {
      const keys = this.table.references.flatMap((each) => this.table.pathsOf(each).map(([name]) => name!));
      const holdsKey = ({ properties }: UniqueGroup): boolean =>
        properties.some((name) => keys.includes(name));
      if (!(error instanceof UnsatisfiableError) || !this.rows.generator.forget(holdsKey)) throw error;
      draft = generate([]);
    }
    this.adjust?.(draft);
    return draft;
  }

  parentOf(foreignKey: ForeignKey, child: Row): object | undefined {
    const pool = this.ruledPools.get(foreignKey);
    return (
      this.stored.known.parentOf(foreignKey, child)?.entity ?? (pool && parentIn(pool, foreignKey, child))
    );
  }

  fitterFor(parents: RowParents): RowFitter {
    const pooled = this.table.references.filter((each) => parents.isPooled(each));
    return cached(this.fitters, pooled.map(({ name }) => name).join(), () =>
      this.rows.newFitter({
        pooled,
        doubtful: pooled.filter(({ columns }) => columns.length > 1),
        poolOf: (each) => this.stored.known.poolOf(each),
      }),
    );
  }

  *recover(error: unknown, parents: RowParents, failures: number): Steps<Recovery> {
    const { foreignKeys = [], fixed = {} } = shortageBehind(error) ?? {};
    const wanted = this.table.references.filter(
      (each) => foreignKeys.includes(each) && parents.isPooled(each),
    );
    if (wanted.length === 0 || failures >= MAX_ADDED_PARENTS) throw error;
    const helpful = likeliestToHelp(wanted, this.table, fixed, this.stored.known);
    const next = helpful[failures % helpful.length]!;
    yield* this.candidates.make(next, fixed, this.chainThrough(next));
    return 'fit again';
  }

  *accept({ row, entity }: RowDraft, parents: RowParents): Steps {
    for (const each of parents.toItself) Object.assign(row, each.pointAt(row));
    for (const each of parents.deferred) yield* ask(this.store.defer(this.table, each));
    this.assignRelations(entity, row, parents);
    this.accepted = parents;
  }

  complete(stored: KnownRow, { row, entity }: RowDraft): void {
    const parents = this.accepted!;
    this.stored.add(stored);
    this.assignRelations(entity, Object.assign(this.table.newRow(row), stored.row), parents);
    for (const each of parents.deferred) this.call.afterwards(this.closeCycle(each, stored, parents));
  }

  private *require(foreignKey: ForeignKey, parents: RowParents): Steps {
    const { table, stored, candidates } = this;
    const { values } = parents;
    const { target, nullable, nulled, columns } = foreignKey;
    const open = columns.filter((name) => values[name] === undefined).map((name) => table.column(name));
    const defaults = Object.fromEntries(open.map((each) => [each.name, each.defaultAt(Date.now())]));
    const isConstant = Object.values(defaults).every((each) => ['string', 'number'].includes(typeof each));
    const isRoot = table.mapping.tree?.hasOneRoot === true && target === table;
    const usual =
      isConstant || isRoot
        ? yield* stored.lookUp(target, foreignKey.parentFor({ ...values, ...(isConstant && defaults) }))
        : undefined;
    if (!usual && nullable && open.some(({ name }) => nulled.includes(name))) {
      for (const { name } of open) if (nulled.includes(name)) values[name] = null;
      return;
    }
    const isOwn = table.isOneToOne(foreignKey);
    const supplied = suppliedParent(table, foreignKey, this.call.settings);
    if (supplied) yield* this.call.related.existing(foreignKey, supplied, false);
    let parent =
      usual ??
      (needsOwnChild(table, foreignKey)
        ? undefined
        : candidates.find(foreignKey, values, parents.rows, isOwn));
    if (!parent && target === table && !needsAnotherRow(table, foreignKey))
      return void (parents.toItself = [...parents.toItself, foreignKey]);
    if (!parent && requires(target, table)) {
      const waits = waitsForParent(table, foreignKey);
      const endsCycle = target === table || this.request.chain?.includes(target) === true;
      if (endsCycle && !waits && !isClosedRing(table, foreignKey))
        parent = yield* stored.lookUp(target, foreignKey.parentFor(values));
      if (!parent && (waits || endsCycle)) return void (parents.deferred = [...parents.deferred, foreignKey]);
    }
    parent ??= yield* isOwn
      ? candidates.make(foreignKey, values, this.chainThrough(foreignKey), true)
      : candidates.makeOrLookUp(foreignKey, values, this.chainThrough(foreignKey));
    Object.assign(values, parents.pointAt(foreignKey, parent));
  }

  private *share(link: ForeignKey, mayMake: boolean): Steps<KnownRow | undefined> {
    const isOwn = this.table.isOneToOne(link);
    const found = this.candidates.find(link, {}, [], isOwn);
    return (
      found ?? (mayMake ? yield* this.candidates.make(link, {}, this.chainThrough(link), isOwn) : undefined)
    );
  }

  /** Gives a deferred key its parent. */
  private *closeCycle(foreignKey: ForeignKey, stored: KnownRow, { values }: RowParents): Steps {
    const { row, entity } = stored;
    const { table, candidates } = this;
    const own = foreignKey.columns.filter((name) => !table.key.includes(name) && values[name] === undefined);
    const child = pickColumns(
      row,
      foreignKey.columns.filter((name) => !own.includes(name)),
    );
    const isOwn = table.isOneToOne(foreignKey);
    const parent =
      candidates.find(foreignKey, child, [stored], isOwn) ??
      (yield* candidates.make(foreignKey, child, [], isOwn));
    Object.assign(row, foreignKey.pointAt(parent.row));
    if (own.length > 0) yield* ask(this.store.update(table, own, [row]));
    assignRow(table, entity!, pickColumns(row, own));
    if (foreignKey.path) setAt(entity!, foreignKey.path, yield* this.stored.entityOf(parent));
    yield* ask(this.store.linked(table, foreignKey));
  }

  /** Gives the object the parents that its row refers to. */
  private assignRelations(entity: object, row: Row, parents: RowParents): void {
    for (const each of this.table.references) {
      const related =
        each.path && !parents.deferred.includes(each)
          ? parents.relatedBy(each, row, this.stored.known)
          : undefined;
      if (related !== undefined) setAt(entity, each.path!, related);
    }
  }

  private chainThrough(foreignKey: ForeignKey): TableModel[] {
    const { chain = [] } = this.request;
    if (chain.filter((each) => each === foreignKey.target).length > 1)
      throw new RowErrors(this.table, this.store.terms).endlessCycle(foreignKey);
    return [...chain, this.table];
  }
}
