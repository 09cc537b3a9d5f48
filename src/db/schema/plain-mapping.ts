import { invalidArgument } from '../../core/errors/errors';
import { listOf, show } from '../../core/errors/show';
import { rootType } from '../../core/model/root-type';
import { StoredValues } from '../../core/model/sql/stored-values';
import { TableSubject } from '../../core/model/sql/table-subject';
import { once } from '../../core/support/cache';
import { isAbsent } from '../../core/support/guards';
import type { ForeignKey, TableLookUp } from './table';
import type { TableDefinition } from './table-definition';
import { TableExpressions } from './table-expressions';
import type { ColumnProperty, MappedInverse, TableMapping } from './table-mapping';

/** For a table that no entity describes: its objects have a property for each column, of the same name. */
export function plainMapping(definition: TableDefinition, catalogue: TableLookUp): TableMapping {
  const { forms } = catalogue;
  const written = definition.columns.filter(({ computed }) => computed === undefined);
  const subject = once(() => {
    const expressions = new TableExpressions(definition, forms.syntax);
    const uniques = definition.uniques.map((each) =>
      each.where ? undefined : expressions.plainColumns(each),
    );
    const columns = written.map(({ name, type, nullable }) => ({
      name,
      property: name,
      values: new StoredValues(type),
      nullable,
      isUnique: uniques.some((each) => each?.length === 1 && each[0] === name),
    }));
    return new TableSubject(
      definition.name,
      columns,
      expressions.checks().filter(({ isImplied }) => !isImplied),
    );
  });
  const properties = definition.columns.map(
    ({ name, type, nullable, computed, counter }): [string, ColumnProperty] => [
      name,
      {
        path: computed === undefined ? [name] : undefined,
        readPath: [name],
        nullable,
        role: counter && 'increment',
        toStored: (value) => (isAbsent(value) ? value : forms.parameter(value, type)),
        fromStored: (value) => value,
      },
    ],
  );
  return {
    name: definition.name,
    declared: definition,
    isPlain: true,
    root: () => rootType('seed', [subject()]),
    instance: () => ({}),
    properties: new Map(properties),
    // Where keys share a column the last has its way, so rows spread over the tenants that the shortest refers to.
    foreignKeys: definition.foreignKeys
      .toSorted((a, b) => b.columns.length - a.columns.length)
      .map(({ columns, target, targetColumns }) => ({
        name: columns.join(', '),
        columns,
        targetColumns,
        target: () => catalogue.mappingOf(target),
      })),
    inverses: [],
    inverseNamed: (name) => childrenNamed(name, definition, catalogue),
  };
}

/** The children that a name stands for: a table that refers to this one, or one of its keys, as in `tasks.owner_id`. */
function childrenNamed(
  name: string,
  parent: TableDefinition,
  catalogue: TableLookUp,
): MappedInverse | undefined {
  const keys = catalogue.definitions.flatMap((child) => {
    const spellings = [child.name, `${child.schema}.${child.tableName}`];
    if (child.schema === parent.schema) spellings.push(child.tableName);
    if (!spellings.some((each) => name === each || name.startsWith(`${each}.`))) return [];
    const table = catalogue.tableOf(catalogue.mappingOf(child));
    const isNamed = ({ namedBy }: ForeignKey): boolean =>
      spellings.some((each) => name === each || namedBy.some((column) => name === `${each}.${column}`));
    return table.references
      .filter((each) => each.target.definition === parent && isNamed(each))
      .map((foreignKey) => ({ table, foreignKey }));
  });
  if (keys[0] === undefined) return undefined;
  const { table, foreignKey } = keys[0];
  if (keys.length > 1) {
    const choices = keys.map((each) => show(`${each.table.name}.${each.foreignKey.namedBy[0]}`));
    throw invalidArgument(
      `Cannot add ${name} to a row of ${parent.name}: several foreign keys lead from one to the other.\nName one, as ${listOf(choices, 'or')}.`,
    );
  }
  return {
    path: [name],
    isList: !table.isOneToOne(foreignKey),
    child: () => table.mapping,
    columns: foreignKey.columns,
  };
}
