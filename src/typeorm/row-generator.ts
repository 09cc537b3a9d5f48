import type { DataSource } from 'typeorm';
import { UnsatisfiableError } from '../errors/errors';
import { CallContext, type Caller } from '../generate/call/call-context';
import { MOST_MISSES } from '../generate/limits';
import { ExactValue } from '../generate/overrides/exact';
import { modelOf, rootType } from '../model/root-type';
import type { Row } from '../model/table';
import type { Draws, ParentChooser } from '../seeding/parent-chooser';
import { valueAt } from '../support/properties';
import { type EntityColumn, type EntityColumns, type EntityTable, isCounted } from './entity-table';
import type { TakenValues } from './taken-values';

/** Generates the rows of one entity, as values for its columns. */
export class RowGenerator {
  readonly columns: EntityColumns;
  /** The next value of each counted column. */
  readonly ids: Map<EntityColumn, number> = new Map<EntityColumn, number>();
  private readonly call: CallContext;
  private readonly noRelations: Record<string, unknown> = {};
  private readonly paths: readonly (readonly string[])[];

  constructor(
    private readonly table: EntityTable,
    caller: Caller,
    private readonly driver: DataSource['driver'],
  ) {
    const { target, columns, relations, primaryColumns } = table.metadata;
    const root = rootType('seed', [target]);
    this.call = new CallContext(root, [], caller);
    this.columns = columns.filter(
      ({ isInsert, isVirtualProperty, asExpression }) => isInsert && !isVirtualProperty && !asExpression,
    );
    this.paths = this.columns.map(({ propertyPath }) => propertyPath.split('.'));
    for (const { propertyPath } of relations) setAt(this.noRelations, propertyPath.split('.'), undefined);

    // A counter cannot repeat, so its values need not be remembered.
    const key =
      root.type.kind === 'object' && modelOf(root.type).uniqueGroups.find(({ kind }) => kind === 'key');
    if (key && primaryColumns.some(isCounted)) caller.generator.ledger(key).keptIn(new Set());
  }

  /** A row whose unique values are not among those that were stored before. */
  next(chooser: ParentChooser, random: () => Draws, stored: readonly TakenValues[]): Row {
    const parents = (): Row =>
      Object.assign({}, ...chooser.ties.map((tie) => chooser.choose(tie, {}, random))) as Row;
    const patience = MOST_MISSES + 2 * stored.reduce((total, { entries }) => total + entries.size, 0);
    for (let misses = 0; misses < patience; misses++) {
      const row = chooser.withEachParent(() => this.generate(parents()));
      if (stored.some((taken) => taken.has(row))) continue;
      chooser.record(row);
      for (const [column, id] of this.ids) this.ids.set(column, id + 1);
      return row;
    }
    const { name } = this.table;
    const message = `Cannot seed ${name}: no row was found whose unique values are not stored already. Nothing was written.\nSeed fewer, or let its unique columns vary.`;
    throw new UnsatisfiableError(message, { path: name });
  }

  /** The generator is told the id and the parents, so that rules can read them and composite uniqueness can hold. */
  private generate(row: Row): Row {
    const { foreignKeys, metadata } = this.table;
    const overrides = copyOf(this.noRelations);
    for (const [{ propertyPath, type }, id] of this.ids)
      setAt(overrides, propertyPath.split('.'), /bigint|int8/.test(String(type)) ? String(id) : id);
    for (const { joinColumns, targetColumns, columns, isList } of foreignKeys) {
      const related: Row = {};
      for (const [index, { relationMetadata, isVirtual, propertyPath }] of isList
        ? []
        : joinColumns.entries()) {
        const value = (related[targetColumns[index]!.propertyName] = row[columns[index]!] ?? null);
        if (relationMetadata)
          setAt(overrides, relationMetadata.propertyPath.split('.'), new ExactValue(related));
        if (!isVirtual) setAt(overrides, propertyPath.split('.'), value);
      }
    }
    const entity = this.call.next(overrides);
    for (const [index, column] of this.columns.entries()) {
      const { databaseName: name, isVirtual, isDiscriminator } = column;
      if (Object.hasOwn(row, name)) continue;
      const value = isVirtual ? undefined : valueAt(entity, this.paths[index]!);
      if (isDiscriminator) row[name] = metadata.discriminatorValue;
      else if (value !== undefined) row[name] = this.driver.preparePersistentValue(value, column);
    }
    return row;
  }
}

function setAt(target: Record<string, unknown>, [name, ...deeper]: readonly string[], value: unknown): void {
  if (deeper.length === 0) target[name!] = value;
  else setAt((target[name!] ??= {}) as Record<string, unknown>, deeper, value);
}

function copyOf(overrides: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(overrides).map(([name, part]) => [name, part && copyOf(part as Record<string, unknown>)]),
  );
}
