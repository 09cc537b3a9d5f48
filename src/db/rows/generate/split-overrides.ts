import { isPlainObject } from '../../../core/support/guards';
import { define } from '../../../core/support/properties';
import type { TableModel } from '../../schema/table';
import type { MappedInverse } from '../../schema/table-mapping';

/** Takes the keys that name child tables out of a table's overrides, since its objects have no such properties. */
export function splitOverrides(
  { mapping }: TableModel,
  overrides: unknown,
): { readonly own: unknown; readonly children: ReadonlyMap<MappedInverse, unknown> } {
  const [own, children] = [{}, new Map<MappedInverse, unknown>()];
  for (const [name, given] of mapping.inverseNamed && isPlainObject(overrides)
    ? Object.entries(overrides)
    : []) {
    const inverse = mapping.properties.has(name) ? undefined : mapping.inverseNamed!(name);
    if (inverse) children.set(inverse, given);
    else define(own, name, given);
  }
  return { own: children.size > 0 ? own : overrides, children };
}
