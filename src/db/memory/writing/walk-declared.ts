import { classTypeOf } from '../../../core/model/resolve-type';
import { type ObjectType, type TypeModel, type TypeRef, UNKNOWN } from '../../../core/model/type-model';
import { cached } from '../../../core/support/cache';
import { isAbsent, isObject, isPlainObject } from '../../../core/support/guards';
import { readProperty } from '../../../core/support/properties';
import { itemsOf, type Place } from '../../../core/validate/places';
import { chooseTypes } from '../../../core/values/choose-types';
import {
  type DeclaredType,
  declaredType,
  isOfKind,
  type TypedColumn,
  typedColumnsOf,
} from '../schema/typed-columns';

/** A value that is not of its declared type, or a plain object that stands where a class is declared. */
export type Doubt = { readonly place: Place } & (
  { readonly misses: DeclaredType } | { readonly misses?: undefined; readonly model: TypeModel }
);

/** Goes through a column's value beside its declared type. It is a loop, so no chain is too long for it. */
export function* walkDeclared(value: unknown, column: TypedColumn): Generator<Doubt, void> {
  const pending: [Place, DeclaredType][] = [[{ value, segment: column.name }, column]];
  const seen = new Set<object>();
  for (const [place, declared] of pending) {
    const { value: held } = place;
    if (isAbsent(held)) continue;
    const fitting = declared.types.filter((type) => isOfKind(type, held));
    if (fitting.length === 0 && declared.isEnforced) yield { place, misses: declared };
    if (!isObject(held) || seen.has(held)) continue;
    seen.add(held);
    const type =
      fitting.length === 1
        ? fitting[0]
        : fitting.find((each) => each.kind === 'object' && isMember(each, held));
    if (type?.kind === 'object' && !type.valueClass) {
      const model = (classTypeOf(held) ?? type).model();
      if (model.class && isPlainObject(held)) yield { place, model };
      for (const each of typedColumnsOf(model))
        pending.push([{ value: readProperty(held, each.name), segment: each.name, parent: place }, each]);
    } else if (type) {
      const forType = new Map<TypeRef, DeclaredType>();
      for (const item of itemsOf(place, type) ?? []) {
        const { type: itemType = UNKNOWN } = item;
        pending.push([
          item,
          cached(forType, itemType, () =>
            declaredType(chooseTypes(itemType, declared.constraints), declared.constraints),
          ),
        ]);
      }
    }
  }
}

/** Among several classes, only an instance or a discriminator says which is meant. */
function isMember({ class: type, tag }: ObjectType, value: Record<string, unknown>): boolean {
  return (
    (type !== undefined && value instanceof type) || (tag !== undefined && value[tag.property] === tag.value)
  );
}
