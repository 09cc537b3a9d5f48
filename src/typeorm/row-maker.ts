import type { EntityMetadata } from 'typeorm';
import { UnsatisfiableError } from '../errors/errors';
import { CallContext } from '../generate/call/call-context';
import type { GeneratorContext } from '../generate/context/generator-context';
import { MOST_MISSES } from '../generate/limits';
import type { Settings } from '../generate/options/settings';
import { ExactValue } from '../generate/overrides/exact';
import { modelOf, rootType } from '../model/root-type';
import { hasRunOut } from '../seeding/run-out';
import { valueAt } from '../support/properties';
import type { Column, Connection, Tuple } from './connection';
import { isCounted } from './counters';
import type { ParentChooser, Taken } from './parent-chooser';
import type { Link } from './seed-plan';

export interface RowMaking {
  readonly connection: Connection;
  readonly generator: GeneratorContext;
  readonly settings: Settings;
  readonly chooser: ParentChooser;
  readonly links: readonly Link[];
  /** What the rows that were there before have taken. */
  readonly stored: readonly Taken[];
  /** The next value of each counted column. */
  readonly ids: Map<Column, number>;
}

/** Generates the rows of one table, as values for its columns. */
export class RowMaker {
  readonly columns: readonly Column[];
  private readonly call: CallContext;
  private readonly noRelations: Record<string, unknown> = {};
  private readonly paths: readonly (readonly string[])[];

  constructor(
    private readonly metadata: EntityMetadata,
    private readonly making: RowMaking,
  ) {
    const { generator, settings } = making;
    const root = rootType('seed', [metadata.target]);
    this.call = new CallContext(root, [], { generator, settings });
    this.columns = metadata.columns.filter(
      ({ isInsert, isVirtualProperty, asExpression }) => isInsert && !isVirtualProperty && !asExpression,
    );
    this.paths = this.columns.map(({ propertyPath }) => propertyPath.split('.'));
    for (const { propertyPath } of metadata.relations)
      setAt(this.noRelations, propertyPath.split('.'), undefined);

    // A counter cannot repeat, so its values need not be remembered.
    const key =
      root.type.kind === 'object'
        ? modelOf(root.type).uniqueGroups.find(({ kind }) => kind === 'key')
        : undefined;
    if (key && metadata.primaryColumns.some(isCounted)) generator.ledger(key).keptIn(new Set());
  }

  next(): Tuple {
    const { chooser, stored, connection, ids } = this.making;
    const patience = MOST_MISSES + 2 * stored.reduce((total, { entries }) => total + entries.size, 0);
    for (let [misses, fullParents] = [0, 0]; misses < patience; misses++) {
      const parents = chooser.choose();
      let row: Tuple;
      try {
        row = this.generate(parents);
      } catch (error) {
        if (hasRunOut(error) && ++fullParents < chooser.alternatives) continue;
        throw error;
      }
      if (
        stored.some(
          ({ columns, entries }) =>
            entries.size > 0 && entries.has(connection.entry(this.pick(row, columns), columns) ?? row),
        )
      )
        continue;
      chooser.record(parents);
      for (const [column, id] of ids) ids.set(column, id + 1);
      return row;
    }
    const { name } = this.metadata;
    const message = `Cannot seed ${name}: no row was found whose unique values are not stored already. Nothing was written.\nSeed fewer, or let its unique columns vary.`;
    throw new UnsatisfiableError(message, { path: name });
  }

  pick(row: Tuple, columns: readonly Column[]): Tuple {
    return columns.map((column) => row[this.columns.indexOf(column)]);
  }

  /** The generator is told the id and the parents, so that rules can read them and composite uniqueness can hold. */
  private generate(parents: ReadonlyMap<Column, unknown>): Tuple {
    const { connection, ids, links } = this.making;
    const overrides = copyOf(this.noRelations);
    for (const [column, id] of ids)
      setAt(
        overrides,
        column.propertyPath.split('.'),
        /bigint|int8/.test(String(column.type)) ? String(id) : id,
      );
    for (const link of links) {
      const related = Object.fromEntries(
        link.columns.map((column, index) => [
          link.targetColumns[index]!.propertyName,
          parents.get(column) ?? null,
        ]),
      );
      for (const column of link.columns) {
        const { relationMetadata, isVirtual, propertyPath } = column;
        if (relationMetadata)
          setAt(overrides, relationMetadata.propertyPath.split('.'), new ExactValue(related));
        if (!isVirtual) setAt(overrides, propertyPath.split('.'), parents.get(column) ?? null);
      }
    }
    const entity = this.call.next(overrides);
    return this.columns.map((column, index) => {
      if (parents.has(column)) return parents.get(column);
      if (column.isDiscriminator) return this.metadata.discriminatorValue;
      const value = column.isVirtual ? undefined : valueAt(entity, this.paths[index]!);
      return value === undefined ? undefined : connection.persistent(value, column);
    });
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
