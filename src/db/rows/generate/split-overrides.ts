import { invalidArgument } from '../../../core/errors/errors';
import { isPlainObject } from '../../../core/support/guards';
import { define } from '../../../core/support/properties';
import type { TableModel } from '../../schema/table';
import type { MappedInverse } from '../../schema/table-mapping';

/** Takes the keys that name child tables out of a table's overrides, since its objects have no such properties. */
export function splitOverrides(
  table: TableModel,
  given: unknown,
): { readonly own: unknown; readonly children: ReadonlyMap<MappedInverse, unknown> } {
  const { inverseNamed } = table.mapping;
  const overrides = withParentsOnColumns(table, given);
  const [own, children] = [{}, new Map<MappedInverse, unknown>()];
  for (const [name, value] of inverseNamed && isPlainObject(overrides) ? Object.entries(overrides) : []) {
    const inverse = inverseNamed!(name);
    if (inverse) children.set(inverse, value);
    else define(own, name, value);
  }
  return { own: children.size > 0 ? own : overrides, children };
}

/** Moves each parent that is given under its relation's name to a column of its key, which is where plain rows take it. */
export function withParentsOnColumns(table: TableModel, overrides: unknown): unknown {
  const { parentsNamed } = table.mapping;
  if (
    !parentsNamed ||
    !isPlainObject(overrides) ||
    !Object.keys(overrides).some((name) => parentsNamed.has(name))
  )
    return overrides;
  const moved = {};
  for (const [name, given] of Object.entries(overrides)) {
    const columns = parentsNamed.get(name);
    const property = columns ? table.column(table.referenceOver(columns).namedBy[0]!).label : name;
    if (columns && given === undefined) continue;
    if (columns && overrides[property] !== undefined)
      throw invalidArgument(
        `Cannot use both ${name} and ${property} for a row of ${table.name}.\nGive one of them.`,
      );
    if (given !== undefined || !Object.hasOwn(moved, property)) define(moved, property, given);
  }
  return moved;
}
