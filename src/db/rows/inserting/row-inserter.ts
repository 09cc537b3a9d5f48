import { UnsatisfiableError } from '../../../core/errors/errors';
import type { Caller } from '../../../core/generate/call/call-context';
import { GeneratorContext } from '../../../core/generate/context/generator-context';
import type { Settings } from '../../../core/generate/options/settings';
import type { Row } from '../../../core/model/table';
import type { UniqueGroup } from '../../../core/model/table-model';
import { cached } from '../../../core/support/cache';
import { isAbsent } from '../../../core/support/guards';
import { shortageBehind } from '../shortage';
import type { IsLeftOut } from '../sql/row-layout';
import { type RowDraft, RowMaker } from '../sql/row-maker';
import type { RowRules } from '../sql/row-rules';
import type { Session } from '../sql/session';
import type { SqlColumn } from '../sql/sql-column';
import type { SqlTable } from '../sql/sql-table';
import { demandWritable } from '../sql/row-errors';
import { isBinding } from '../sql/sql-unique';
import { pickColumns } from '../sql/table-mapping';
import { TableStatements } from '../sql/table-statements';
import { withExactKeys } from '../sql/whole-rows';
import { TableState } from '../sql/taken-values';
import { insertChildren } from './children';
import { likeliestToHelp } from './helpful-parents';
import type { KnownRow } from './known-rows';
import { type InsertRequest, ParentFinder, type RowStorage } from './parent-finder';
import { RowParents } from './row-parents';
import { RowProber } from './row-prober';

/** How many more parents one row may get for the sake of its CHECKs and unique constraints. */
const MAX_ADDED_PARENTS = 6;

/** One call that stores rows one by one, each after the parents that it requires. */
export class RowInserter {
  readonly parents: ParentFinder;
  private readonly generator: GeneratorContext = new GeneratorContext();
  private readonly callers: Map<SqlTable, Caller> = new Map<SqlTable, Caller>();
  private readonly makers: Map<object, RowMaker> = new Map<object, RowMaker>();
  private readonly states: Map<SqlTable, TableState> = new Map<SqlTable, TableState>();
  private readonly probers: Map<RowMaker, Map<string, RowProber>> = new Map<
    RowMaker,
    Map<string, RowProber>
  >();
  /** What closes a cycle of required foreign keys, once its rows are all stored. */
  private readonly pending: (() => Promise<void>)[] = [];
  private readonly endings: (() => Promise<void>)[] = [];

  constructor(
    private readonly session: Session,
    private readonly settings: Settings,
    private readonly storage: RowStorage,
    private readonly isRetry: boolean,
  ) {
    this.parents = new ParentFinder(session, settings, storage, (request) => this.insertOne(request));
  }

  async insert(request: InsertRequest, count: number): Promise<object[]> {
    const entities: object[] = [];
    while (entities.length < count) {
      entities.push((await this.parents.making(request.overrides, () => this.insertOne(request))).entity!);
      while (this.pending.length > 0) await this.pending.shift()!();
    }
    for (const end of this.endings) await end();
    return entities;
  }

  private async insertOne(request: InsertRequest): Promise<KnownRow> {
    const { table } = request;
    demandWritable(table, this.session);
    const statements = new TableStatements(table, this.session);
    if (this.isRetry) await statements.catchUpCounters();
    const maker = this.makerFor(request);
    const parents = new RowParents(request, maker.layout.rules, this.parents, this.session);
    await parents.resolve();
    const automatic = await this.automaticValues(table, maker, parents, statements);
    if (maker.hasRules) await this.session.confirm();
    const made = generate(maker, parents, automatic);
    const generated = table.newRow(made.row);
    for (const name in automatic) generated[name] = undefined;
    await parents.resolveRest(made);
    const { row, entity } = made;
    const draft = { row, entity, generated, fixed: new Set([...made.fixed, ...parents.settled()]) };
    await this.settle(draft, maker, parents, automatic);
    for (const each of parents.toItself) Object.assign(row, each.pointAt(row));
    for (const each of parents.loose) {
      await statements.defer(each, true);
      this.endings.push(() => statements.defer(each, false));
    }
    parents.assign(entity, row);

    const stored = await this.storage.store(table, draft, () => statements.insertOne(row));
    const known = this.parents.stored.add({ table, row: withExactKeys(table, stored), entity, isNew: true });
    parents.assign(entity, Object.assign(table.newRow(row), known.row));
    for (const column of table.columns)
      if (column.definition.counter && /^\d+$/.test(String(row[column.name])))
        this.endings.push(() => statements.moveCounter(column, BigInt(String(row[column.name]))));
    if (table.mapping.tree) await this.session.completeTree?.(table, [known.row]);
    for (const each of parents.loose) this.pending.push(() => parents.close(each, known, statements));
    await insertChildren(known, parents.lists, this.parents, this.session);
    return known;
  }

  private async settle(draft: RowDraft, maker: RowMaker, parents: RowParents, automatic: Row): Promise<void> {
    const { table } = parents;
    const pooled = table.references.filter(
      (each) => !parents.loose.includes(each) && !parents.toItself.includes(each),
    );
    const prober = cached(
      cached(this.probers, maker, () => new Map<string, RowProber>()),
      pooled.map(({ name }) => name).join(),
      () => {
        const uniques = table.uniques.filter(isBinding);
        const state = cached(this.states, table, () => new TableState(table, uniques));
        const {
          settings,
          layout: { rules },
        } = maker;
        const seed = (): number => settings.seed ?? this.generator.seed;
        return new RowProber(table, {
          session: this.session,
          settings,
          seed,
          rules,
          state,
          known: this.parents.stored.known,
          pooled,
          isRetry: this.isRetry,
        });
      },
    );
    const isFresh = (name: string): boolean =>
      (table.column(name).property?.role === 'uuid' && draft.row[name] === automatic[name]) ||
      pooled.some(
        (each) =>
          each.columns.length === 1 &&
          each.columns[0] === name &&
          this.parents.stored.known.parentOf(each, draft.row)?.isNew,
      );
    for (let added = 0; ; added++) {
      try {
        return await prober.settle(draft, isFresh);
      } catch (error) {
        const wanted = pooled.filter((each) => shortageBehind(error)?.foreignKeys.includes(each));
        if (wanted.length === 0 || added >= MAX_ADDED_PARENTS) throw error;
        const helpful = likeliestToHelp(wanted, table, draft, this.parents.stored.known);
        const next = helpful[added % helpful.length]!;
        await this.parents.make(next, pickColumns(draft.row, [...draft.fixed]), parents.chainThrough(next));
      }
    }
  }

  /** What the ORM would write, and the id of a row that must refer to itself. */
  private async automaticValues(
    table: SqlTable,
    maker: RowMaker,
    parents: RowParents,
    statements: TableStatements,
  ): Promise<Row> {
    const values: Row = {};
    for (const column of table.columns.filter(({ name }) => !maker.layout.ruled.has(name))) {
      const { name, property, hasDefault, isCounted } = column;
      const isNeeded = parents.toItself.some(({ targetColumns }) => targetColumns.includes(name));
      if (isNeeded && isCounted) values[name] = Number(await statements.firstFreeId(column));
      else if (property?.automatic && (isNeeded || !hasDefault))
        values[name] = property.toStored(property.automatic());
    }
    return values;
  }

  private makerFor(request: InsertRequest): RowMaker {
    const { table, overrides } = request;
    const needed =
      request.referred?.filter((name) => table.column(name).nullable && !table.column(name).hasDefault) ?? [];
    const isUsual = overrides === undefined && request.caller === undefined && needed.length === 0;
    return cached(this.makers, isUsual ? table : request, () => {
      const caller =
        request.caller ??
        cached(this.callers, table, () => ({
          generator: this.generator.restarted(this.callers.size << 20),
          settings: this.settings,
        }));
      const unlessNeeded: IsLeftOut = (column, ...rest) =>
        !needed.includes(column.name) && isLeftOut(column, ...rest);
      const maker = new RowMaker(table, caller, overrides, needed.length > 0 ? unlessNeeded : isLeftOut);
      if (!request.caller) maker.forget(({ where }) => where !== undefined);
      return maker;
    });
  }
}

/**
 * The generator can only vary a row's own values. Once it has run out of combinations with a shared parent, those are
 * left to the fitter, which can ask for another parent.
 */
function generate(maker: RowMaker, parents: RowParents, automatic: Row): RowDraft {
  const make = (): RowDraft => maker.make({ ...automatic, ...parents.values }, parents.overrides());
  try {
    return make();
  } catch (error) {
    const keys = parents.properties();
    const hasKey = ({ properties }: UniqueGroup): boolean => properties.some((name) => keys.includes(name));
    if (!(error instanceof UnsatisfiableError) || !maker.forget(hasKey)) throw error;
    return make();
  }
}

/** A property that its class gives a value keeps that, as it would in the application. */
function isLeftOut(column: SqlColumn, table: SqlTable, rules: RowRules): boolean {
  const { name, nullable, hasDefault, definition, property } = column;
  if (table.isInForeignKey(name)) return true;
  const isOwnParent = table.references.some(
    (each) => each.target === table && !each.nullable && each.targetColumns.includes(name),
  );
  if (definition.counter || property?.automatic) return true;
  return (nullable || hasDefault) && !isOwnParent && isAbsent(rules.propertyAt(property?.path)?.initial);
}
