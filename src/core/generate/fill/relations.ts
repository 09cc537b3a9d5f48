import { beneath, GenerationFailure } from '../../errors/generation-failure';
import { resolveType } from '../../model/resolve-type';
import { modelOf } from '../../model/root-type';
import { sharedColumns } from '../../model/row';
import { joinColumnOf } from '../../model/table-model';
import { isArray, isObject } from '../../support/guards';
import { readProperty, valueAt } from '../../support/properties';
import { firstBroken } from '../../validate/check-property';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../plan';

/** Makes each join column agree with its relation: `order.customerId` is `order.customer.id`. */
export function alignJoins(object: ObjectContext): void {
  const { propertiesByName, joined } = object.layout;
  for (const property of joined) {
    const related = object.read(property);
    alignId(property, related, object);
    for (const { key, property: joinColumn } of property.model.relation!.joins) {
      const column = joinColumn === undefined ? undefined : propertiesByName.get(joinColumn);
      if (column === undefined || column.leftAlone !== undefined) continue;
      if (!object.isGiven(column)) {
        const value = isObject(related)
          ? valueAt(related, key.split('.'))
          : column.model.nullable &&
              property.leftAlone === undefined &&
              !firstBroken(column.constraints, null, object.target)
            ? null
            : undefined;
        if (value !== undefined && object.write(column.name, value)) object.fix(column);
      } else if (
        object.isFree(property) &&
        isObject(related) &&
        !property.plan.pointsBack &&
        property.suppliedBy === undefined
      ) {
        const value = object.read(column);
        if (value === null || value === undefined) object.write(property.name, value);
        else if (!key.includes('.')) Reflect.set(related, key, value);
      }
    }
  }
  if (joined.length > 1) alignSharedJoins(object);
}

/** Where two relations share a join column, such as a tenant's id, their objects must agree on it. */
function alignSharedJoins(object: ObjectContext): void {
  const joins = object.layout.joined.flatMap((property) => {
    const related = object.read(property);
    const isMade = object.isFree(property) && !property.plan.pointsBack && property.suppliedBy === undefined;
    return isObject(related)
      ? property.model.relation!.joins.map((join) => ({ ...join, related, isMade }))
      : [];
  });
  for (const sharing of sharedColumns(joins, joinColumnOf).values()) {
    const name = sharing[0]!.property;
    const column = name === undefined ? undefined : object.layout.propertiesByName.get(name);
    if (column?.leftAlone !== undefined || sharing.some(({ key }) => key.includes('.'))) continue;
    const { related, key } = sharing.findLast(({ isMade }) => !isMade) ?? sharing.at(-1)!;
    const value = column && object.isGiven(column) ? object.read(column) : readProperty(related, key);
    if (column) object.write(column.name, value);
    for (const each of sharing) if (each.isMade) changeKey(each.related, each.key, value);
  }
}

/** The key may be a join column itself, so the change goes on to the object that it refers to. */
function changeKey(entity: object, key: string, value: unknown): void {
  if (readProperty(entity, key) === value || !Reflect.set(entity, key, value)) return;
  const type = resolveType(entity.constructor);
  for (const { name, relation } of type.kind === 'object' ? modelOf(type).properties : []) {
    const join = relation?.joins.find(({ property }) => property === key);
    const related = join && readProperty(entity, name);
    if (isObject(related)) changeKey(related, join!.key, value);
  }
}

function alignId({ model: { relation } }: PropertyPlan, related: unknown, object: ObjectContext): void {
  const { name, key } = relation!.idProperty ?? {};
  const id = name === undefined ? undefined : object.layout.propertiesByName.get(name);
  if (id === undefined || !object.isFree(id) || !isObject(related)) return;
  const value = isArray(related) ? related.map((each) => valueAt(each, [key!])) : readProperty(related, key!);
  if (!firstBroken(id.constraints, value, object.target)) object.write(id.name, value);
}

/** A reference to an object that its constructor has yet to make is put right once it has. */
export function awaitConstruction(property: PropertyPlan, value: unknown, object: ObjectContext): void {
  object.context.waitingFor(value)?.push((made) => {
    if (object.write(property.name, isArray(value) ? [made] : made)) return;
    const reason = 'it must point back at an object that is made after it, and cannot be set then';
    throw beneath(
      property.name,
      new GenerationFailure({ reason, fix: 'Make a property in the cycle optional' }),
    );
  });
}
