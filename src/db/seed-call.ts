import type { EntityGeneratorError } from '../core/errors/errors';
import { keepsDefault } from './rows/generate/omitted-columns';
import { CountedParents } from './rows/parents/counted-parents';
import { type PipelineOptions, RowPipeline } from './rows/pipeline';
import { tablesBehind } from './rows/row-errors';
import type { PerParent, RowRequest } from './rows/row-request';
import { requires } from './schema/foreign-key';
import type { TableModel } from './schema/table';
import { type Batching, BatchStore } from './stores/batch-store';
import { causeBehind, isAboutConnection, queryAbout } from './stores/database-errors';
import { DryRunStore } from './stores/dry-run-store';
import type { Session } from './stores/session';
import { TableEffects } from './stores/table-effects';
import { isAboutRows, TableFailures } from './table-failures';

/** What a seeding is told besides its counts. A table that is left out has the count 0. */
export interface SeedPlan
  extends Omit<Batching, 'effects'>, Pick<PipelineOptions, 'overridesOf' | 'isUpperBound' | 'inferring'> {
  /** The tables whose counts are for each parent. */
  readonly pers?: ReadonlyMap<TableModel, PerParent>;
  /** Hears of a table that could be filled only with nothing inferred. */
  readonly onExempt?: (table: TableModel) => void;
  /** The rows are made and checked, but not written. */
  readonly isDryRun?: boolean;
  /** The store of a dry run, if it is not the usual one. */
  readonly dryStore?: typeof BatchStore;
  /** With this, a table that cannot be filled is skipped. It hears of each once the others are filled. */
  readonly onSkip?: (skipped: { readonly table: string; readonly error: EntityGeneratorError }) => unknown;
  /** Triggers that would run at the commit are run beforehand, so that their tables can be named. */
  readonly checksDeferred?: boolean;
  /** Shows how the caller would get past these tables. Without it, the first failure is thrown as it is. */
  readonly howToSkip?: (tables: readonly string[]) => string;
}

type Counts = ReadonlyMap<TableModel, number>;

const SAVEPOINT_NAME = 'entity_generator_attempt';
/** How often a table is tried again after it met a unique value of a row that row-level security hides. */
const MAX_COLLISIONS = 3;
/** Most tables that fail do so on their first rows. */
const MAX_TRIAL_ROWS = 200;

/** Adds rows to the wanted tables and to the parents that they need, in batches. */
export async function seedTables(session: Session, wanted: Counts, plan: SeedPlan): Promise<BatchStore> {
  return new SeedCall(session, wanted, plan, await TableEffects.read(session)).run();
}

/**
 * An attempt that fails is undone. The tables that it did not reach are then tried, to find those that fail too, and a
 * last attempt leaves them all out. So skipping a table gives the same rows as excluding it.
 */
class SeedCall {
  private readonly failures: TableFailures;
  private readonly collisions: Map<TableModel, number> = new Map<TableModel, number>();
  private readonly exempt: Set<TableModel> = new Set<TableModel>();
  private readonly filled: Set<TableModel> = new Set<TableModel>();

  constructor(
    private readonly session: Session,
    private readonly wanted: Counts,
    private readonly plan: SeedPlan,
    private readonly effects: TableEffects,
  ) {
    this.failures = new TableFailures(session, wanted);
  }

  async run(): Promise<BatchStore> {
    const { plan, failures } = this;
    for (;;) {
      const store = await this.attempt(false);
      if (store) {
        for (const [{ name }, error] of failures.asSkipped()) await plan.onSkip!({ table: name, error });
        for (const table of this.exempt) if (store.written.has(table)) plan.onExempt?.(table);
        // Sequences move last of all, so that a failure leaves them where they were.
        if (!plan.isDryRun) await store.counters.save();
        return store;
      }
      if (failures.size === 0) continue;
      while (!(await this.attempt(true)));
      if (!plan.onSkip) throw failures.asOne(plan.howToSkip!);
    }
  }

  /** Gives undefined if a table failed. A trial is undone even if none did. */
  private async attempt(isTrial: boolean): Promise<BatchStore | undefined> {
    const { session, effects, collisions, failures } = this;
    const inferring = { ...this.plan.inferring, exempt: this.exempt };
    // A rule may read any column of its parents.
    const hasOverrides = (table: TableModel): boolean => this.plan.overridesOf?.(table) !== undefined;
    const carriedBy = (table: TableModel): string[] =>
      [...this.wanted.keys()].some(
        (each) => hasOverrides(each) && each.references.some(({ target }) => target === table),
      )
        ? table.columns.map(({ name }) => name)
        : (inferring.inference?.carriedBy(table) ?? []);
    const plan = {
      ...this.plan,
      effects,
      collisions,
      inferring,
      carriedBy,
      ...(isTrial && { report: undefined }),
    };
    const store = new (plan.isDryRun ? (plan.dryStore ?? DryRunStore) : BatchStore)(session, plan);
    const pipeline = new RowPipeline(store, {
      ...plan,
      parents: (call) => new CountedParents(call, store),
      isOmitted: keepsDefault,
    });
    const undo = (): Promise<unknown> => session.query(`ROLLBACK TO SAVEPOINT ${SAVEPOINT_NAME}`);
    const release = (): Promise<unknown> => session.query(`RELEASE SAVEPOINT ${SAVEPOINT_NAME}`);
    await session.query(`SAVEPOINT ${SAVEPOINT_NAME}`);
    try {
      await store.run(pipeline.run(this.requests(isTrial)));
      if (plan.checksDeferred && !plan.isDryRun) await this.runDeferredTriggers([...store.written.keys()]);
    } catch (error) {
      // If the savepoint is gone, so is the transaction, and nothing more may be written.
      const mayGoOn = await undo()
        .then(release)
        .then(
          () => this.note(error),
          () => false,
        );
      if (!mayGoOn) throw failures.size > 0 && !plan.onSkip ? failures.asOne(plan.howToSkip!) : error;
      for (const table of store.written.keys()) this.filled.add(table);
      return undefined;
    }
    if (isTrial) await undo();
    await release();
    return store;
  }

  private requests(isTrial: boolean): RowRequest[] {
    const failed = this.failures.tables;
    const isInDoubt = (table: TableModel): boolean =>
      !this.filled.has(table) ||
      this.collisions.has(table) ||
      this.exempt.has(table) ||
      failed.some((each) => requires(table, each));
    const counts = [...this.wanted]
      .filter(([table, count]) => !isTrial || count === 0 || isInDoubt(table))
      .map(([table, count]) => [table, isTrial ? Math.min(count, MAX_TRIAL_ROWS) : count] as const);
    const all = new Map([...counts, ...failed.map((table) => [table, 0] as const)]);
    return [...all].map(([table, count]) => {
      const per = this.plan.pers?.get(table);
      return { table, count, reason: 'planned', per: per && isTrial ? { ...per, limit: count } : per };
    });
  }

  /** Tells whether another attempt could get past an error. */
  private note(error: unknown): boolean {
    const [table] = tablesBehind(error);
    const cause = causeBehind(error, this.session.dialect);
    const collisions = (table && this.collisions.get(table)) ?? 0;
    if (table && cause === 'unique' && this.effects.of(table).rowSecurity && collisions < MAX_COLLISIONS)
      return !!this.collisions.set(table, collisions + 1);
    // Whatever an inference may have had a part in is tried again without it.
    const isSuspect = table && this.plan.inferring?.inference?.guesses && !this.exempt.has(table);
    if (isSuspect && isAboutRows(error) && !isAboutConnection(cause)) return !!this.exempt.add(table);
    return this.plan.howToSkip !== undefined && !isAboutConnection(cause) && this.failures.add(error);
  }

  /** The savepoint gives each trigger its mode back, and leaves it to run again at the commit. */
  private async runDeferredTriggers(tables: readonly TableModel[]): Promise<void> {
    const { session } = this;
    for (const table of tables)
      for (const name of this.effects.of(table).deferredTriggers ?? []) {
        await session.query('SAVEPOINT entity_generator_trigger');
        await queryAbout(table, session)(session.dialect.deferral!(table.definition, name, false));
        await session.query('ROLLBACK TO SAVEPOINT entity_generator_trigger');
        await session.query('RELEASE SAVEPOINT entity_generator_trigger');
      }
  }
}
