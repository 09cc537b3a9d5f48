import { invalidArgument } from '../../core/errors/errors';
import { extendPath } from '../../core/errors/path';
import { show } from '../../core/errors/show';
import { writeProperty } from '../../core/model/instances/from-values';
import type { ObjectType, PropertyModel, TypeModel, TypeRef } from '../../core/model/type-model';
import { isDate, isObject, isRegExp } from '../../core/support/guards';
import { probeClass } from '../../core/support/instance-probe';
import { expectsEmpty, typesOf } from '../../core/values/property-facts';
import { readAnnotation } from './annotation';
import type { ConstraintInfo, PropertyInfo, TypeInfo } from './info-types';

export function propertyInfo(
  holderType: ObjectType,
  property: PropertyModel,
  infoOf: (type: TypeRef) => TypeInfo,
): PropertyInfo {
  const { name, owner } = property;
  const model = holderType.model();
  const path = extendPath(model.name, name);
  const example = model.class && !holderType.obstacle ? probeClass(model.class).instance : undefined;
  const readonly =
    property.readonly ||
    (example !== undefined && Object.getOwnPropertyDescriptor(example, name)?.writable === false);
  const [type, ...others] = typesOf(property);
  const holder = (entity: unknown): Record<string, unknown> => {
    if (isObject(entity)) return entity;
    throw invalidArgument(`Cannot reach ${path} in ${show(entity)}.\nPass a ${model.name}.`);
  };

  return Object.freeze<PropertyInfo>({
    name,
    type: infoOf(
      others.length === 0
        ? type!
        : { kind: 'union', members: [type!, ...others], nullable: false, optional: false },
    ) as never,
    nullable: expectsEmpty(property),
    readonly,
    constraints: Object.freeze(constraintsOf(model, property)),
    get: (entity) => holder(entity)[name],
    set: (entity, value) => {
      if (readonly)
        throw invalidArgument(
          `Cannot set ${path}: it is read-only.\nMake a new ${model.name} with createNew.`,
        );
      writeProperty(model, holder(entity), name, value);
    },
    annotation: (annotation) => readAnnotation(annotation, owner, name),
  });
}

function constraintsOf(
  { uniqueGroups }: TypeModel,
  { name, constraints, reference }: PropertyModel,
): ConstraintInfo[] {
  const { binding, unchecked, nested } = constraints([]);
  const all: ConstraintInfo[] = [
    ...uniqueGroups
      .filter(({ properties }) => properties.includes(name))
      .map(({ kind, properties }) => ({ name: kind, args: properties })),
    ...(reference ? [{ name: 'references', args: [reference.target(), reference.onDelete] }] : []),
    ...binding,
    ...unchecked,
    ...(nested ? [nested] : []),
  ];
  // Copies, so that no caller can change what the generator works from.
  const copy = (arg: unknown): unknown =>
    isDate(arg) ? new Date(arg.getTime()) : isRegExp(arg) ? new RegExp(arg) : arg;
  return all.map((each) => Object.freeze({ name: each.name, args: Object.freeze(each.args.map(copy)) }));
}
