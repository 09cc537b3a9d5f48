import { EntityGeneratorError } from '../../core/errors/errors';
import { GeneratorContext } from '../../core/generate/context/generator-context';
import { keyOfText } from '../../core/random/stream';
import { cached } from '../../core/support/cache';
import type { RowClass } from './schema/row-class';
import { Journal } from './storage/journal';
import { TableData } from './storage/table-data';
import { Statement } from './writing/statement';

type Generators = Map<TableData, GeneratorContext>;

/** The tables of one database, and the means to change them as a whole. */
export class Engine {
  private readonly journal: Journal;
  private readonly stores: readonly TableData[];
  private readonly bySchema: ReadonlyMap<RowClass, TableData>;
  private readonly root: GeneratorContext = new GeneratorContext();
  private generators: Generators = new Map<TableData, GeneratorContext>();
  /** The generators that the open statement and the open transaction have used, as they were before. */
  private beforeWrite: Generators | undefined;
  private beforeTransaction: Generators | undefined;
  private isWriting: boolean = false;
  readonly dataOf = (schema: RowClass): TableData => this.bySchema.get(schema)!;

  constructor(readonly schemas: readonly RowClass[]) {
    this.stores = schemas.map((schema) => new TableData(schema));
    this.bySchema = new Map(this.stores.map((store) => [store.schema, store]));
    this.journal = new Journal(this.stores);
  }

  /** Where generation for one table has got to. What is taken is not in there: the table's indexes know that. */
  generatorOf(store: TableData): GeneratorContext {
    const generator = cached(this.generators, store, () => {
      // The offset keeps two tables with one seed from getting the same values.
      const fresh = this.root.restarted(keyOfText(store.schema.name));
      for (const { group, slots } of store.uniques) fresh.usedValues(group).keptIn(slots);
      return fresh;
    });
    for (const before of [
      (this.beforeWrite ??= new Map<TableData, GeneratorContext>()),
      this.beforeTransaction,
    ])
      if (before) cached(before, store, () => generator.copy());
    return generator;
  }

  /** Runs one statement: all of it takes effect, or none. */
  write<T>(work: (statement: Statement) => T): T {
    this.demandIdle('write');
    const mark = this.journal.begin();
    for (const store of this.stores) store.idBeforeWrite = store.nextId;
    this.isWriting = true;
    try {
      const statement = new Statement(this.journal, this.dataOf);
      const result = work(statement);
      statement.finish();
      this.journal.commit();
      return result;
    } catch (error) {
      this.journal.rollBack(mark);
      for (const store of this.stores) store.nextId = store.idBeforeWrite;
      this.putBack(this.beforeWrite);
      throw error;
    } finally {
      this.isWriting = false;
      this.beforeWrite = undefined;
    }
  }

  /** Starts a transaction, and gives the function that ends it. */
  begin(): (outcome: 'commit' | 'roll back') => void {
    const [mark, restoreIds] = [this.journal.begin(), this.saveIds()];
    const before = (this.beforeTransaction = new Map<TableData, GeneratorContext>());
    return (outcome) => {
      this.beforeTransaction = undefined;
      if (outcome === 'commit') return this.journal.commit();
      this.journal.rollBack(mark);
      restoreIds();
      this.putBack(before);
    };
  }

  /** Gives a function that returns everything to how it is now, as often as it is called. */
  snapshot(): () => void {
    this.demandIdle('take a snapshot');
    const copy = (all: Generators): Generators =>
      new Map([...all].map(([store, each]) => [store, each.copy()]));
    const [version, restoreIds, generators] = [this.journal.mark(), this.saveIds(), copy(this.generators)];
    return () => {
      this.demandIdle('restore a snapshot');
      this.journal.returnTo(version);
      restoreIds();
      this.generators = copy(generators);
    };
  }

  demandIdle(action: string): void {
    if (!this.isWriting) return;
    const message = `Cannot ${action} from inside the callback of another write, which may yet fail.\nDo it before or after; a transaction can hold both.`;
    throw new EntityGeneratorError('NESTED_WRITE', message);
  }

  private putBack(before: Generators | undefined): void {
    for (const [store, generator] of before ?? []) this.generators.set(store, generator);
  }

  private saveIds(): () => void {
    const ids = this.stores.map(({ nextId }) => nextId);
    return () => this.stores.forEach((store, index) => (store.nextId = ids[index]!));
  }
}
