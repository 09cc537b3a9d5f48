import type { Row } from '../../../core/model/row';
import type { TypeRef } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import { isValidAlone, typesOf } from '../../../core/values/property-facts';
import type { RowClass } from '../schema/row-class';

/** Overrides that empty the properties which hold rows of other tables, since generated ones would be in no table. */
export function emptyNavigation(schema: RowClass, tables: readonly RowClass[]): Row {
  const isRow = (type: TypeRef): boolean =>
    membersOf(type).some(
      (member) =>
        member.kind === 'object' &&
        member.class !== undefined &&
        tables.some(({ model }) => model.class === member.class),
    );
  return Object.fromEntries(
    schema.model.properties.flatMap((property) => {
      const { name, access, reference, relation, derivedBy } = property;
      if (relation) return derivedBy ? [] : [[name, undefined]];
      const [type] = typesOf(property);
      const empties: unknown[] =
        type?.kind === 'array' && isRow(type.item) ? [[]] : type && isRow(type) ? [null, undefined] : [];
      const valid = empties.filter((value) => isValidAlone(property, value));
      return valid.length > 0 && access !== 'getter' && !reference ? [[name, valid[0]]] : [];
    }),
  );
}
