import { rootType } from '../../../core/model/root-type';
import { StoredValues } from '../../../core/model/sql/stored-values';
import type { TableDefinition, TableName } from '../../../core/model/sql/table-definition';
import { TableSubject } from '../../../core/model/sql/table-subject';
import { once } from '../../../core/support/cache';
import { isAbsent } from '../../../core/support/guards';
import type { Dialect } from '../../dialects/dialect';
import { TableExpressions } from './table-expressions';
import type { ColumnProperty, TableMapping } from './table-mapping';

/** For a table that no entity describes: its objects have a property for each column, of the same name. */
export function plainMapping(
  definition: TableDefinition,
  dialect: Dialect,
  mappingOf: (name: TableName) => TableMapping,
): TableMapping {
  const written = definition.columns.filter(({ computed }) => computed === undefined);
  const subject = once(() => {
    const expressions = new TableExpressions(definition, dialect.syntax);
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
    return new TableSubject(definition.name, columns, expressions.checks());
  });
  const properties = definition.columns.map(
    ({ name, type, nullable, computed, counter }): [string, ColumnProperty] => [
      name,
      {
        path: computed === undefined ? [name] : undefined,
        readPath: [name],
        nullable,
        role: counter && 'increment',
        toStored: (value) => (isAbsent(value) ? value : dialect.parameter(value, type)),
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
        target: () => mappingOf(target),
      })),
    inverses: [],
  };
}
