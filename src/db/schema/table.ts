import type { Row } from '../../core/model/row';
import { choicesIn, demandsOn } from '../../core/model/sql/demands';
import { columnsOf, conjunctsOf, type Expression, type RowCheck } from '../../core/model/sql/expression';
import type { StoredType } from '../../core/model/sql/stored-type';
import type { SqlSyntax } from '../../core/model/sql/tokens';
import { once } from '../../core/support/cache';
import { define } from '../../core/support/properties';
import { TableColumn } from './column';
import { computedLimits } from './computed-limits';
import { foreignKeysOf, type ForeignKeyTo } from './foreign-key';
import type { TableDefinition, TableName } from './table-definition';
import { TableExpressions } from './table-expressions';
import { isSameSet, type Path, type TableMapping } from './table-mapping';
import { type UniqueConstraint, uniquesOf } from './unique';

/** A foreign key between two tables. */
export type ForeignKey = ForeignKeyTo<TableModel>;

/** How a database spells expressions and values. */
export interface SqlForms {
  readonly syntax: SqlSyntax;
  /**
   * Set where a result that its type cannot hold is an error. Arithmetic on whole numbers has the type of its
   * `operands`, or has 64 bits and is `unsigned` if one of them is.
   */
  readonly overflows?: 'operands' | 'unsigned';
  /** Converts a generated value, which is not null, to the form that the driver takes. */
  parameter(value: unknown, type: StoredType): unknown;
}

/** Finds the other tables of a database. */
export interface TableLookUp {
  readonly forms: SqlForms;
  readonly definitions: readonly TableDefinition[];
  definitionOf(name: TableName): TableDefinition | undefined;
  mappingOf(name: TableName): TableMapping;
  tableOf(mapping: TableMapping): TableModel;
}

/**
 * A table, with all that its rows must satisfy. It merges the facts of the database's catalogue with those of a mapping,
 * and is the only description of a table that the row pipeline sees.
 */
export class TableModel {
  readonly name: string;
  readonly definition: TableDefinition;
  readonly columns: readonly TableColumn[];
  readonly checks: readonly RowCheck[];
  /** What rows are preferred to meet: CHECKs that are not enforced, and the limits of what is computed from them. */
  readonly softChecks: readonly Expression[];
  readonly uniques: readonly UniqueConstraint[];
  /** The columns that find a row again, if any do. */
  readonly key: readonly string[];
  readonly expressions: TableExpressions;
  /** The columns that are named like `constructor`. */
  private readonly inherited: readonly string[];
  private readonly byName: ReadonlyMap<string, TableColumn>;
  // Foreign keys may lead back to this table, so they wait until it exists.
  private readonly links: () => readonly ForeignKey[] = once(() =>
    foreignKeysOf<TableModel>(
      this,
      (mapping) => this.catalogue.tableOf(mapping),
      (name) => this.catalogue.mappingOf(name),
    ),
  );

  private readonly ownLinks: () => readonly ForeignKey[] = once(() =>
    this.links().filter(({ junction }) => !junction),
  );

  constructor(
    readonly mapping: TableMapping,
    readonly catalogue: TableLookUp,
  ) {
    const { name, declared, properties } = mapping;
    this.name = name;
    this.definition = merged(catalogue.definitionOf(declared) ?? declared, declared);
    const expressions = (this.expressions = new TableExpressions(this.definition, catalogue.forms.syntax));
    this.columns = this.definition.columns
      .filter(({ computed }) => computed === undefined)
      .map(
        (each) =>
          new TableColumn(
            each,
            properties.get(each.name),
            each.default ? expressions.parse(each.default) : undefined,
          ),
      );
    this.byName = new Map(this.columns.map((each) => [each.name, each]));
    this.inherited = this.columns.map((each) => each.name).filter((each) => each in {});
    const checks = expressions.checks();
    this.checks = checks.filter(({ isSoft }) => !isSoft);
    this.softChecks = [
      ...checks.filter(({ isSoft }) => isSoft).map(({ expression }) => expression),
      ...computedLimits(this.definition, expressions, catalogue.forms.overflows),
    ];
    this.uniques = uniquesOf(this.definition, declared, expressions);
    const keys = this.uniques.filter(({ isPlain, isPartial }) => isPlain && !isPartial);
    const isRequired = ({ columns }: UniqueConstraint): boolean =>
      columns.every((each) => !this.column(each).definition.nullable);
    this.key = (keys.find(({ isKey }) => isKey) ?? keys.find(isRequired) ?? keys[0])?.columns ?? [];
  }

  /** The table's own foreign keys, and then the many-to-many relations that it owns. */
  get foreignKeys(): readonly ForeignKey[] {
    return this.links();
  }

  /** The foreign keys whose columns are in this table, and not in a junction table. */
  get references(): readonly ForeignKey[] {
    return this.ownLinks();
  }

  /** The tables whose rows are this table's rows too. */
  get subtables(): readonly TableModel[] {
    return this.mapping.subtables?.().map((each) => this.catalogue.tableOf(each)) ?? [];
  }

  isInForeignKey(name: string): boolean {
    return this.references.some(({ columns }) => columns.includes(name));
  }

  /** The properties through which a foreign key can be given: its relation, and those that hold its columns. */
  pathsOf({ path, columns }: ForeignKey): Path[] {
    return [path, ...columns.map((name) => this.column(name).givenAt)].filter((each) => each !== undefined);
  }

  /** The foreign key that has exactly these columns. */
  referenceOver(names: readonly string[]): ForeignKey {
    return this.references.find(({ columns }) => isSameSet(columns, names))!;
  }

  /** Whether no two rows can have the same parent. */
  isOneToOne({ columns }: ForeignKey): boolean {
    return this.uniques.some(
      (each) => each.isPlain && !each.isPartial && each.columns.every((name) => columns.includes(name)),
    );
  }

  /** All that a column may hold, where a CHECK lists that. */
  choicesOf(name: string): readonly unknown[] | undefined {
    const checks = this.checks.flatMap(({ expression }) => conjunctsOf(expression));
    const own = checks.filter((each) => columnsOf(each).join() === name);
    return choicesIn(demandsOn(name, own, { read: () => null, now: 0 }));
  }

  /** A row with these values, in which no other column seems to have one. A spread would be slow to add to. */
  newRow(values?: Row): Row {
    const row: Row = {};
    for (const name of this.inherited) define(row, name, undefined);
    return Object.assign(row, values);
  }

  /** An unknown name, such as a computed column's, stands for a column that can only be read. */
  column(name: string): TableColumn {
    const definition = (): TableDefinition['columns'][number] =>
      this.definition.columns.find((each) => each.name === name) ?? {
        name,
        type: { name: 'text' },
        nullable: true,
      };
    return (
      this.byName.get(name) ?? new TableColumn(definition(), this.mapping.properties.get(name), undefined)
    );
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
