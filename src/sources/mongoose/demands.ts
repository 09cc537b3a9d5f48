import type { Constraint } from '../../core/model/constraints/constraint';
import type { Facts } from '../../core/model/source';
import type { UniqueGroup } from '../../core/model/table-model';
import { once } from '../../core/support/cache';
import { valueAt } from '../../core/support/properties';
import { constraintsOf } from './constraints';
import { SOURCE } from './internals';
import type { DocumentLayout, SchemaPath } from './paths';
import { DocumentPart } from './user-validators';

/** The constraints and the unique indices of a layout, whether a class or a plain object holds its values. */
export function demandsOf(layout: DocumentLayout): Facts {
  const { paths, methods, uniques, scope, nestedAt } = layout;
  const groupOf = (fields: readonly string[]): UniqueGroup[] => {
    const segments = fields.map((field) => field.split('.'));
    const properties = [...new Set(segments.map(([first]) => first!))];
    if (liesWithin(fields, properties[0]!) || !properties.every((name) => paths.has(name))) return [];
    const kind = fields.join() === '_id' ? 'key' : 'unique';
    const isDotted = segments.some(({ length }) => length > 1);
    return [
      { kind, properties, paths: isDotted ? segments : undefined, scope, source: SOURCE, isMapped: true },
    ];
  };
  const inPlace = (each: Constraint): Constraint =>
    nestedAt && each.requires.length === 0
      ? {
          ...each,
          test: (value, holder, whole) => each.test(value, new DocumentPart(nestedAt, holder), whole),
        }
      : each;
  const byProperty = once(() =>
    [...paths].map(
      ([name, path]) => [name, { constraints: constraintsOf(path, methods).map(inPlace) }] as const,
    ),
  );
  const onWhole = once(() => (nestedAt ? [] : onWholeDocument(layout, layout, [])));
  return {
    uniqueGroups: () => uniques.flatMap(groupOf),
    propertyConstraints: byProperty,
    classConstraints: onWhole,
  };
}

/** A validator in a nested object has the whole document as `this`, so one that reads it is a constraint on that too. */
function onWholeDocument(
  document: DocumentLayout,
  { paths }: DocumentLayout,
  above: readonly string[],
): Constraint[] {
  return [...paths].flatMap(([name, path]) => {
    const at = [...above, name];
    if (path.kind === 'Nested') return onWholeDocument(document, path.layouts!()[0]!, at);
    return (above.length > 0 ? constraintsOf(path, document.methods) : [])
      .filter(({ requires, enforcedBy }) => requires.length === 0 && enforcedBy === 'validator')
      .map((each) => ({
        ...each,
        label: () => `${each.label()} of ${at.join('.')}`,
        test: (whole: unknown) => each.test(valueAt(whole, at), whole as object, whole),
      }));
  });
}

/** An index that lies wholly within a nested object is that object's, so that only its fields change to meet it. */
export function withIndices({ uniques }: DocumentLayout, name: string, path: SchemaPath): SchemaPath {
  const own = uniques.filter((fields) => liesWithin(fields, name));
  if (own.length === 0 || !path.layouts) return path;
  const added = own.map((fields) => fields.map((field) => field.slice(name.length + 1)));
  const layouts = path.layouts().map((each) => ({ ...each, uniques: [...each.uniques, ...added] }));
  return { ...path, layouts: () => layouts };
}

function liesWithin(fields: readonly string[], name: string): boolean {
  return fields.every((field) => field.startsWith(`${name}.`));
}
