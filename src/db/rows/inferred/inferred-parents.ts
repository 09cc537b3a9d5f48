import type { Row } from '../../../core/model/row';
import { Stream } from '../../../core/random/stream';
import { once } from '../../../core/support/cache';
import { isAbsent } from '../../../core/support/guards';
import { Ancestry } from '../../coherence/ancestry';
import { timeIn } from '../../coherence/column-values';
import type { Inference } from '../../coherence/inference';
import type { TableLink } from '../../coherence/link';
import { ParentSearch } from '../../coherence/parent-search';
import { slotsOf } from '../../coherence/slots';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { TakenValues } from '../fit/taken-values';
import { ParentPool } from '../parent-pool';
import type { Steps } from '../steps';
import type { CallInference } from './call-inference';
import { keyRulesOf, twinRules } from './key-rules';

/** Which of a table's keys are to be chosen, and from what. */
export interface ParentTask {
  readonly table: TableModel;
  readonly count: number;
  /** The first row is to take the first of its parents. */
  readonly startsFirst: boolean;
  readonly isOpen: (link: TableLink) => boolean;
  /** The pool that the caller has read for a foreign key, if it has. */
  readonly poolOf?: (foreignKey: ForeignKey) => ParentPool | undefined;
  readonly taken: readonly TakenValues[];
  readonly random: () => Stream;
  /** A nullable key is not to stay null while its tenant has a parent for it. */
  readonly insists?: boolean;
  /** The time that the rows lead up to. */
  readonly now?: number;
  readonly nullProbability: number;
  /** Two keys of a row are to refer to different rows. */
  readonly separatesTwins?: boolean;
}

/** Chooses stored parents that agree with each other, for foreign keys and inferred references alike. */
export class InferredParents {
  readonly ancestry: Ancestry;
  readonly links: readonly TableLink[];
  private readonly open: readonly TableLink[];
  private readonly pools: Map<TableLink, ParentPool> = new Map<TableLink, ParentPool>();
  private members: ParentPool | undefined;
  private search: ParentSearch | undefined;
  /** The required keys that had no parents when the search began, and are left to the caller. */
  private lacking: readonly TableLink[] = [];
  private readonly random: () => Stream;

  constructor(
    private readonly inference: Inference,
    private readonly call: CallInference,
    private readonly task: ParentTask,
  ) {
    const { table } = task;
    this.links = inference.linksOf(table);
    this.ancestry = new Ancestry(inference.scopes, (link) => this.poolOf(link));
    // Named values keep their released parents, but for what the caller states.
    const isScoped = inference.scopes.sharedBy(table).length > 0;
    this.open = this.links.filter(
      (each) => task.isOpen(each) && (inference.guesses || isScoped || each.reason),
    );
    this.random = inference.guesses ? task.random : once(() => new Stream().restart(0));
  }

  /** Whether parents that are chosen in any other way may disagree on the tenant. */
  get keepsTenant(): boolean {
    return this.search?.keepsTenant === true && this.lacking.length === 0;
  }

  /** Whether a row whose parents are chosen in any other way would contradict an inference. */
  get isBinding(): boolean {
    return (
      this.keepsTenant ||
      (this.lacking.length === 0 && this.open.some((each) => each.reason && !each.nullable))
    );
  }

  /** Whether more parents in this key could let more rows agree on a tenant. */
  mayGrow({ target }: TableLink): boolean {
    const { tenant } = this.inference.scopes;
    return !!tenant && target !== tenant && this.inference.scopes.isWithin(target, tenant);
  }

  /** Reads the parents, and the rows that lead from those to their scopes. */
  *load(): Steps {
    const { inference, call, task } = this;
    const { scopes } = inference;
    const shared = scopes.sharedBy(task.table);
    const membership = shared.length > 0 ? scopes.membership() : undefined;
    const hasMembers =
      membership &&
      membership.table !== task.table &&
      this.open.some(({ target }) => target === membership.person.target);
    const needed = new Set(this.links);
    const addRoutes = (table: TableModel): void => {
      for (const scope of shared) for (const link of scopes.routesTo(scope, table)) needed.add(link);
    };
    if (hasMembers) addRoutes(membership.table);
    for (const { target } of needed) addRoutes(target);
    for (const link of needed) if (!task.poolOf?.(link)) this.pools.set(link, yield* call.poolOf(link));
    if (hasMembers) {
      const { table, person } = membership;
      this.members = yield* call.poolOf({ ...person, target: table, targetColumns: person.columns });
    }
    this.search = undefined;
  }

  /** Gives the given values with those of the open keys. With `mayDisagree`, parents need only meet the constraints. */
  choose(given: Row, mayDisagree: boolean): Row | undefined {
    if (this.open.length === 0) return given;
    if (this.lacking.some((each) => this.hasRows(each))) this.search = undefined;
    const search = (this.search ??= this.newSearch());
    return search.choose(given) ?? (mayDisagree || !this.keepsTenant ? search.chooseAny(given) : undefined);
  }

  /** Lets later rows refer to this one, where no foreign key sees to that. */
  offer(row: Row): void {
    const { table } = this.task;
    const own = this.links.find((each) => each.reason && each.target === table);
    if (own && !isAbsent(row[own.targetColumns[0]!]))
      this.pools.get(own)?.add(pickColumns(row, [...own.targetColumns, ...this.inference.carriedBy(table)]));
  }

  private hasRows(link: TableLink): boolean {
    return (this.ancestry.rowsOf(link)?.size ?? 0) > 0;
  }

  private poolOf(link: TableLink): ParentPool | undefined {
    return this.pools.get(link) ?? this.task.poolOf?.(link);
  }

  private newRowsOf(link: TableLink): ParentPool | undefined {
    const pool = link.target === this.task.table ? undefined : this.poolOf(link);
    const rows = pool && this.call.totals.newAmong(link, pool);
    return rows?.length ? new ParentPool(link.target, rows) : undefined;
  }

  private olderRowsOf(link: TableLink): Row[] | undefined {
    const { now, table, count } = this.task;
    const { created } = this.inference.of(link.target).timeline;
    const rows = this.ancestry.rowsOf(link);
    if (!this.inference.guessesValues || !created || !rows || link.target === table || count === 1 || !now)
      return undefined;
    const older: Row[] = [];
    for (let position = 0; position < rows.length; position++) {
      const row = rows.at(position);
      if (row && (timeIn(link.target, row[created.name]) ?? 0) <= now) older.push(row);
    }
    return older.length < rows.size ? older : undefined;
  }

  private newSearch(): ParentSearch {
    const { inference, task, ancestry, links, members, random } = this;
    const { table, count } = task;
    const { scopes, guesses } = inference;
    const isLacking = (link: TableLink): boolean =>
      !link.nullable && !this.open.some((each) => each.name === link.name && this.hasRows(each));
    this.lacking = this.open.filter(isLacking);
    const rules = [
      ...keyRulesOf(inference.of(table), task.taken),
      ...(task.separatesTwins ? twinRules(links, ancestry.rowsOf) : []),
    ];
    const slots = slotsOf(
      table,
      this.open.filter((each) => !isLacking(each)),
      scopes,
      rules,
      {
        isShaped: guesses,
        // An entity's type often promises a relation that its column would let be null.
        emptiesOptional:
          !!table.mapping.isPlain && inference.guessesValues && this.call.options.emptiesOptional === true,
        nullProbability: task.nullProbability,
        insists: task.insists === true,
        lineOf: inference.lineOf(table),
      },
    );
    const older = new Map(
      this.open.map((each) => [each, this.newRowsOf(each) ? undefined : this.olderRowsOf(each)]),
    );
    const olderRows = (link: TableLink): Row[] | undefined => older.get(link);
    // An older row's total is never changed, so a child of that row would make it wrong.
    const added = new Map(this.open.map((each) => [each, this.newRowsOf(each)]));
    const rowsOf = (link: TableLink): ParentPool | undefined => added.get(link) ?? this.poolOf(link);
    const startsFirst = task.startsFirst || this.lacking.length > 0;
    return new ParentSearch({
      table,
      count,
      startsFirst,
      scopes,
      ancestry,
      slots,
      links,
      rules,
      members,
      random,
      olderRows,
      rowsOf,
    });
  }
}
