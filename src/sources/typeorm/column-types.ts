import { type ColumnType, columnTypeOf, unsupportedColumn } from '../../core/model/sql/sql-types';
import { enumCheck, LIST_ITEM_CHECK } from '../../core/model/sql/type-checks';
import { STRING, UNKNOWN } from '../../core/model/type-model';
import { cached } from '../../core/support/cache';
import { enumValues } from '../../core/support/enum-values';
import type { ColumnArgs } from './storage';

type MappedType = Pick<ColumnType, 'holds' | 'check'>;

/** Drivers take these in different forms, and a decorator does not name the driver. */
const DEPENDS_ON_DRIVER = /^(point|polygon|geometry|geography|bit|cube|vector|halfvec)$/;

/** A schema has thousands of columns, and a few dozen types. */
const types = new Map<string, MappedType>();

/** What a column's decorator says of its property's values. */
export function mappedTypeOf(column: ColumnArgs): MappedType {
  const { type, enum: members, unsigned, precision, scale, length } = column.options;
  if (members)
    return { holds: { kind: 'literals', values: enumValues(members), members }, check: enumCheck(members) };
  const name = typeof type === 'function' ? `class ${type.name}` : type;
  const key = `${column.mode} ${name} ${unsigned} ${precision} ${scale} ${length}`;
  return types.get(key) ?? cached(types, key, () => readType(column));
}

export function columnTypeFor({ options }: ColumnArgs): ColumnType {
  const { type, unsigned, precision, scale, length } = options;
  return columnTypeOf({
    // `Date`, the class, is a timestamp; 'date', the type, is a day.
    name: type === Date ? 'timestamp' : (typeof type === 'function' ? type.name : (type ?? '')).toLowerCase(),
    unsigned,
    precision: precision ?? undefined,
    scale,
    length: length === undefined ? undefined : Number(length),
  });
}

function readType(column: ColumnArgs): MappedType {
  const { type } = column.options;
  if (type === 'simple-array') return { holds: STRING, check: LIST_ITEM_CHECK };
  if (column.mode !== 'regular' && type === undefined)
    return { holds: { kind: column.mode === 'version' ? 'number' : 'date' } };
  const { holds, check } = columnTypeFor(column);
  if (holds.kind === 'made')
    return { holds: DEPENDS_ON_DRIVER.test(holds.name) ? unsupportedColumn(holds.name) : holds };
  return { holds: holds.kind === 'unsupported' && typeof type !== 'string' ? UNKNOWN : holds, check };
}

export function holdsList({ array, type }: ColumnArgs['options']): boolean {
  return array === true || type === 'set' || type === 'simple-array';
}
