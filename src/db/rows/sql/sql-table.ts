import type { RowCheck } from '../../../core/model/sql/expression';
import type { TableDefinition, TableName } from '../../../core/model/sql/table-definition';
import type { Row, TableModel } from '../../../core/model/table';
import { once } from '../../../core/support/cache';
import { define } from '../../../core/support/properties';
import type { Dialect } from '../../dialects/dialect';
import { SqlColumn } from './sql-column';
import { foreignKeysOf, type ForeignKeyTo } from './sql-foreign-key';
import { type SqlUnique, uniquesOf } from './sql-unique';
import { TableExpressions } from './table-expressions';
import type { Path, TableMapping } from './table-mapping';

export type SqlForeignKey = ForeignKeyTo<SqlTable>;

export interface TableLookUp {
  readonly dialect: Dialect;
  definitionOf(name: TableName): TableDefinition | undefined;
  mappingOf(name: TableName): TableMapping;
  tableOf(mapping: TableMapping): SqlTable;
}

/** All that a table's rows must meet: what its mapping declares, and what the database has. */
export class SqlTable implements TableModel {
  readonly name: string;
  readonly definition: TableDefinition;
  /** Its name in statements. */
  readonly quotedName: string;
  readonly columns: readonly SqlColumn[];
  readonly checks: readonly RowCheck[];
  readonly uniques: readonly SqlUnique[];
  readonly uniqueColumns: readonly (readonly string[])[];
  /** The columns that find a row again, if any do. */
  readonly key: readonly string[];
  readonly expressions: TableExpressions;
  /** The columns that are named like `constructor`. */
  private readonly inherited: readonly string[];
  private readonly byName: ReadonlyMap<string, SqlColumn>;
  // They may lead back to this table, so they wait until it exists.
  private readonly links: () => readonly SqlForeignKey[] = once(() =>
    foreignKeysOf<SqlTable>(
      this,
      (mapping) => this.catalogue.tableOf(mapping),
      (name) => this.catalogue.mappingOf(name),
    ),
  );

  private readonly ownLinks: () => readonly SqlForeignKey[] = once(() =>
    this.links().filter(({ isList }) => !isList),
  );

  constructor(
    readonly mapping: TableMapping,
    readonly catalogue: TableLookUp,
  ) {
    const { name, declared, properties } = mapping;
    this.name = name;
    this.definition = merged(catalogue.definitionOf(declared) ?? declared, declared);
    this.quotedName = catalogue.dialect.table(this.definition);
    const expressions = (this.expressions = new TableExpressions(this.definition, catalogue.dialect.syntax));
    this.columns = this.definition.columns
      .filter(({ computed }) => computed === undefined)
      .map(
        (each) =>
          new SqlColumn(
            each,
            properties.get(each.name),
            each.default ? expressions.parse(each.default) : undefined,
          ),
      );
    this.byName = new Map(this.columns.map((each) => [each.name, each]));
    this.inherited = this.columns.map((each) => each.name).filter((each) => each in {});
    this.checks = expressions.checks();
    this.uniques = uniquesOf(this.definition, declared, expressions);
    const plain = this.uniques.filter(({ isDeclared }) => isDeclared);
    this.uniqueColumns = plain.map(({ columns }) => columns);
    const keys = this.uniques.filter(({ isPlain, isPartial }) => isPlain && !isPartial);
    const isRequired = ({ columns }: SqlUnique): boolean =>
      columns.every((each) => !this.column(each).definition.nullable);
    this.key = (keys.find(({ isKey }) => isKey) ?? keys.find(isRequired) ?? keys[0])?.columns ?? [];
  }

  get foreignKeys(): readonly SqlForeignKey[] {
    return this.links();
  }

  /** Those that are columns of this table, and not a junction table's. */
  get references(): readonly SqlForeignKey[] {
    return this.ownLinks();
  }

  get subtables(): readonly SqlTable[] {
    return this.mapping.subtables?.().map((each) => this.catalogue.tableOf(each)) ?? [];
  }

  isInForeignKey(name: string): boolean {
    return this.references.some(({ columns }) => columns.includes(name));
  }

  /** The properties through which a foreign key can be given: its relation, and those that hold its columns. */
  pathsOf({ path, columns }: SqlForeignKey): Path[] {
    return [path, ...columns.map((name) => this.column(name).givenAt)].filter((each) => each !== undefined);
  }

  /** Whether no two rows can have the same parent. */
  isOneToOne({ columns }: SqlForeignKey): boolean {
    return this.uniques.some(
      (each) => each.isPlain && !each.isPartial && each.columns.every((name) => columns.includes(name)),
    );
  }

  /** A row with these values, in which no other column seems to have one. A spread would be slow to add to. */
  newRow(values?: Row): Row {
    const row: Row = {};
    for (const name of this.inherited) define(row, name, undefined);
    return Object.assign(row, values);
  }

  /** A name that it does not know, such as a computed column's, stands for a column that can only be read. */
  column(name: string): SqlColumn {
    const definition = (): TableDefinition['columns'][number] =>
      this.definition.columns.find((each) => each.name === name) ?? {
        name,
        type: { name: 'text' },
        nullable: true,
      };
    return this.byName.get(name) ?? new SqlColumn(definition(), this.mapping.properties.get(name), undefined);
  }
}

/** A declared column that the database lacks is kept, so that the database says what is wrong. */
function merged(live: TableDefinition, declared: TableDefinition): TableDefinition {
  if (live === declared) return live;
  const sameAs = (name: string) => (other: { readonly name: string }) =>
    other.name.toLowerCase() === name.toLowerCase();
  const spelt = (name: string): string =>
    live.columns.some((each) => each.name !== name && sameAs(name)(each)) ||
    declared.columns.some((each) => each.name === name)
      ? name
      : (declared.columns.find(sameAs(name))?.name ?? name);
  const columns = live.columns.map((each) => ({ ...each, name: spelt(each.name) }));
  return {
    ...live,
    columns: [
      ...columns,
      ...declared.columns.filter(({ name }) => !columns.some((each) => each.name === name)),
    ],
    foreignKeys: live.foreignKeys.map((each) => ({ ...each, columns: each.columns.map(spelt) })),
    checks: [
      ...live.checks,
      ...declared.checks.filter(({ name }) => !live.checks.some((each) => each.name === name)),
    ],
  };
}
