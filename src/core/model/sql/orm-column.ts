import { unlessThrown } from '../../support/attempt';
import { STRING, type TypeRef } from '../type-model';
import type { StoredType } from './stored-type';
import { StoredValues } from './stored-values';
import type { SubjectColumn } from './table-subject';

/** How an ORM whose rows are plain objects holds one column's values. For an array, this is about its items. */
export interface OrmValues {
  /** Absent where a value is held as the driver gives it. */
  readonly heldAs?: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'json';
  /** The members of an enum: what is stored, by what is held. */
  readonly members?: ReadonlyMap<string, string>;
  /** What the values are, where the column's own type does not say, as for a time in an integer. */
  readonly meant?: StoredType;
  /** The ORM's own conversions of a whole value, to and from what the driver takes. */
  readonly conversion?: {
    readonly write: (held: unknown) => unknown;
    readonly read: (stored: unknown) => unknown;
  };
}

const HELD_TYPES: Readonly<Record<string, TypeRef>> = {
  string: STRING,
  number: { kind: 'number' },
  bigint: { kind: 'bigint' },
  date: { kind: 'date' },
};

/** What to generate for a column of this type, so that the values are those that the ORM holds. */
export function heldValues(
  type: StoredType,
  { heldAs, members, meant, conversion }: OrmValues,
): Pick<SubjectColumn, 'values' | 'holds' | 'isConverted'> {
  const values = new StoredValues({ ...(meant ?? type), ...(members && { values: [...members.keys()] }) });
  if (conversion && !meant) {
    const from = { ...values.holds, constraints: values.constraints };
    // A conversion that decrypts cannot read a generated value, but can write one.
    const make = (value: unknown): unknown => unlessThrown(() => conversion.read(value)) ?? value;
    return { values, holds: { kind: 'made', name: type.name, from, make }, isConverted: true };
  }
  const { kind } = new StoredValues({ ...values.type, isList: false });
  const item = heldAs && (kind === 'number' || kind === 'date') ? HELD_TYPES[heldAs] : undefined;
  return {
    values,
    holds: item && (values.type.isList ? { kind: 'array', item } : item),
    isConverted: meant !== undefined || [...(members ?? [])].some(([held, stored]) => held !== stored),
  };
}
