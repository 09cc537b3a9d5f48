import { checkBatch } from '../../../core/generate/call/batch';
import type { GeneratorContext } from '../../../core/generate/context/generator-context';
import { deepClone } from '../../../core/model/instances/clone';
import type { Row } from '../../../core/model/row';
import type { Stream } from '../../../core/random/stream';
import { isValidAlone } from '../../../core/values/property-facts';
import { type Fitting, RowFitter } from '../../rows/fit/row-fitter';
import { TableState } from '../../rows/fit/taken-values';
import type { RowGenerator } from '../../rows/generate/row-generator';
import type { ParentPool } from '../../rows/parent-pool';
import type { CallTerms } from '../../rows/row-errors';
import type { KnownRow, RowDraft, RowRequest } from '../../rows/row-request';
import type { RowStore, TableWriter } from '../../rows/row-store';
import { tableStream } from '../../rows/table-stream';
import { rowOf } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import type { Engine } from '../engine';
import type { TableData } from '../storage/table-data';
import { withValue } from '../writing/rows';
import type { Statement } from '../writing/statement';
import type { ClassTables } from './class-tables';
import { IndexedValues, indexOver, MemoryPool, slotIn } from './memory-indexes';

const TERMS: CallTerms = {
  verb: 'seed',
  howToGive: ({ name }, overrides) => `${name}.create(${overrides})`,
};

/** The fake database, as the row pipeline fills it within one statement. */
export class MemoryStore implements RowStore {
  readonly terms: CallTerms = TERMS;

  constructor(
    private readonly engine: Engine,
    private readonly tables: ClassTables,
    private readonly statement: Statement,
  ) {}

  count(table: TableModel): number {
    return this.dataOf(table).size;
  }

  /** The pipeline finds a row in memory only by a key or by a unique constraint. */
  find(table: TableModel, values: Row): KnownRow | undefined {
    const data = this.dataOf(table);
    const index = indexOver(data, Object.keys(values));
    const slot = index && slotIn(index, data, values);
    return slot === undefined ? undefined : new StoredObject(table, data.rows[slot]!);
  }

  parents({ target, targetColumns }: ForeignKey, carried: readonly string[] = []): ParentPool {
    const isListed = (name: string): boolean => target.mapping.properties.has(name);
    const listed = [...new Set([...targetColumns, ...carried.filter(isListed)])];
    return new MemoryPool(
      target,
      this.dataOf(target),
      listed,
      carried.filter((name) => !isListed(name)),
    );
  }

  amend(table: TableModel, columns: readonly string[], rows: readonly Row[]): boolean {
    const data = this.dataOf(table);
    const index = indexOver(data, table.key);
    for (const row of index ? rows : [])
      this.statement.amend(data, slotIn(index!, data, row)!, pickColumns(row, columns));
    return index !== undefined;
  }

  open(table: TableModel): TableWriter {
    const data = this.dataOf(table);
    return new MemoryWriter(table, data, this.engine.generatorOf(data), this.statement);
  }

  tableOf(classOrInstance: object): TableModel | undefined {
    const type = typeof classOrInstance === 'function' ? classOrInstance : classOrInstance.constructor;
    const found = this.tables.all.filter((table) => this.tables.classOf(table).model.class === type);
    return found.length === 1 ? found[0] : undefined;
  }

  private dataOf(table: TableModel): TableData {
    return this.engine.dataOf(this.tables.classOf(table));
  }
}

/** A stored object, which is read as a row or copied only when that is asked for. */
class StoredObject implements KnownRow {
  private values: Row | undefined;
  private copy: object | undefined;

  constructor(
    readonly table: TableModel,
    private readonly stored: Row,
  ) {}

  get row(): Row {
    return (this.values ??= rowOf(this.table, this.stored, [...this.table.mapping.properties.keys()]));
  }

  get entity(): object {
    return (this.copy ??= deepClone(this.stored));
  }
}

/** Stores the generated objects themselves. The generator reads the table's indexes, and the statement checks each row. */
class MemoryWriter implements TableWriter {
  readonly batchSize: number = 1;
  readonly state: TableState;
  readonly random: () => Stream;
  private seed: number | undefined;

  constructor(
    private readonly table: TableModel,
    private readonly data: TableData,
    readonly generator: GeneratorContext,
    private readonly statement: Statement,
  ) {
    this.state = new TableState(
      table,
      data.uniques.map((index, place) => new IndexedValues(table.uniques[place]!, index, data)),
    );
    this.random = tableStream(table, () => this.seed ?? generator.seed, data.size);
  }

  prepare({ call, settings }: RowGenerator, { count }: RowRequest): void {
    this.seed = settings.seed;
    checkBatch(count, call, this.table.mapping.inMemory!.empty);
  }

  /** A counter that the key's constraints refuse is left to the generator. */
  assign(): Row {
    const { schema, nextKey } = this.data;
    const { autoKey } = schema;
    return autoKey && isValidAlone(autoKey.column, nextKey) ? { [autoKey.column.name]: nextKey } : {};
  }

  newFitter(fitting: Omit<Fitting, 'state' | 'random'>): RowFitter {
    return new RowFitter(this.table, { ...fitting, state: this.state, random: this.random });
  }

  write([draft]: readonly RowDraft[]): KnownRow[] {
    const { data } = this;
    let row = deepClone(draft!.entity as Row);
    // A parent that a rule asked for in the same table has taken the row's id in the meantime.
    for (const [name, id] of Object.entries(draft!.assigned!))
      if (id !== data.nextKey && row[name] === id) row = withValue(data.schema, row, name, data.nextKey);
    return [new StoredObject(this.table, this.statement.insert(data, row, true))];
  }
}
