import type { Row } from '../../../core/model/table';
import type { TypeRef } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import { cached } from '../../../core/support/cache';
import { isValidAlone, typesOf } from '../../../core/values/property-facts';
import type { TableSchema } from '../schema/table-schema';

const overrides = new WeakMap<TableSchema, Row>();

/** Overrides that empty the properties which hold rows of other tables, since generated ones would be in no table. */
export function emptyNavigation(schema: TableSchema, tables: readonly TableSchema[]): Row {
  const isRow = (type: TypeRef): boolean =>
    membersOf(type).some(
      (member) =>
        member.kind === 'object' &&
        member.class !== undefined &&
        tables.some(({ model }) => model.class === member.class),
    );
  return cached(overrides, schema, () =>
    Object.fromEntries(
      schema.model.properties.flatMap((property) => {
        const { name, access, reference, relation, derivedBy } = property;
        if (relation) return derivedBy ? [] : [[name, undefined]];
        const [type] = typesOf(property);
        const empties: unknown[] =
          type?.kind === 'array' && isRow(type.item) ? [[]] : type && isRow(type) ? [null, undefined] : [];
        const valid = empties.filter((value) => isValidAlone(property, value));
        return valid.length > 0 && access !== 'getter' && !reference ? [[name, valid[0]]] : [];
      }),
    ),
  );
}
