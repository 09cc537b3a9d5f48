import { NO_CONSTRAINTS, type PropertyConstraints } from '../../core/model/constraints/constraint';
import { Requirements } from '../../core/model/constraints/requirements';
import { type PropertyModel, type ScalarKind, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { isAbsent, isDate } from '../../core/support/guards';
import { passesAll } from '../../core/validate/check-property';
import { typesOf } from '../../core/values/property-facts';
import { type Column, makeColumn } from '../columns/column';
import { isBytes } from '../copy-value';
import { sqlTypeFor } from './sql-type-for';

/** Objects and collections are `other`, and get no column. */
type ColumnKind = ScalarKind | 'other';

const SCALAR_KINDS: ScalarKind[] = ['string', 'number', 'bigint', 'boolean', 'date', 'buffer', 'bytes'];

/** The column for a property, if one can hold it. `isCompiled` says that the compiler vouches for the type. */
export function propertyColumn(
  name: string,
  property: PropertyModel | undefined,
  values: readonly unknown[],
  isCompiled: boolean,
): Column | undefined {
  const constraints = property?.constraints([]) ?? NO_CONSTRAINTS;
  const types = property ? typesOf(property) : [UNKNOWN];
  const present = values.filter((value) => !isAbsent(value));
  const declared = new Set(types.flatMap(kindsOf));
  // Where the model leaves the kind open, the values decide it.
  const kind =
    (declared.size === 1 ? undefined : present.map(kindOfValue)[0]) ?? [...declared][0] ?? 'string';
  if (kind === 'other' || constraints.nested) return undefined;

  const [type, sizes] = sqlTypeFor(kind, {
    requirements: new Requirements(constraints.binding),
    literals: types.every((each) => each.kind === 'literals') ? types.flatMap((each) => each.values) : [],
    isId: property !== undefined && (property.key || property.reference !== undefined),
    values: present,
  });
  const nullable = property === undefined || isNullable(property, constraints, isCompiled);
  return makeColumn(name, type, { ...sizes, nullable }, property?.key ?? false);
}

function isNullable(property: PropertyModel, constraints: PropertyConstraints, isCompiled: boolean): boolean {
  if (property.key) return false;
  if (constraints.conditions.length > 0) return true;
  const always = new Requirements(constraints.binding.filter(({ when }) => when === undefined)).known;
  if (!passesAll(always, null) && !passesAll(always, undefined)) return false;
  return !isCompiled || property.nullable || property.optional || property.skip;
}

function kindsOf(type: TypeRef): ColumnKind[] {
  if (type.kind === 'unknown') return [];
  if (type.kind === 'literals') return type.values.filter((value) => !isAbsent(value)).map(kindOfValue);
  if (type.kind === 'template') return ['string'];
  return [SCALAR_KINDS.find((kind) => kind === type.kind) ?? 'other'];
}

function kindOfValue(value: unknown): ColumnKind {
  const kind = typeof value;
  if (kind === 'string' || kind === 'number' || kind === 'bigint' || kind === 'boolean') return kind;
  return isDate(value) ? 'date' : isBytes(value) ? 'bytes' : 'other';
}
