import type { StoredType } from '../../../core/model/sql/stored-type';
import type { PropertyModel } from '../../../core/model/type-model';
import { membersOf } from '../../../core/model/type-queries';
import { TableColumn } from '../../schema/column';
import type { RowClass } from '../schema/row-class';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'double',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'timestamp',
};
const same = (value: unknown): unknown => value;

/** A column for each property of a class that holds one plain value, with the type that inferences go by. */
export function classColumns({ model }: RowClass): TableColumn[] {
  return model.properties.flatMap((property) => {
    const { name, relation, derivedBy, symbol, column } = property;
    const type = relation || derivedBy || symbol ? undefined : typeOf(property);
    const nullable = property.nullable;
    const held = {
      path: [name],
      readPath: [name],
      nullable,
      role: column?.role,
      toStored: same,
      fromStored: same,
    };
    return type ? [new TableColumn({ name, type, nullable }, held, undefined)] : [];
  });
}

function typeOf({ type }: PropertyModel): StoredType | undefined {
  const members = membersOf(type);
  const listed = members.flatMap((each) => (each.kind === 'literals' ? each.values : []));
  const kinds = new Set([
    ...members.flatMap(({ kind }) => (kind === 'literals' ? [] : kind)),
    ...listed.flatMap((each) => (each === null || each === undefined ? [] : typeof each)),
  ]);
  const name = kinds.size === 1 ? TYPE_NAMES[[...kinds][0]!] : undefined;
  return name === undefined ? undefined : { name };
}
