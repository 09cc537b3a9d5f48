import { STRING, type TypeRef } from '../../model/type-model';
import { membersOf } from '../../model/type-queries';
import { NONE } from '../../values/value-generator';
import { supplyFor } from '../options/find-type-rule';
import type { Settings } from '../options/settings';

/** What is generated for a type under `strict`, where functions, built-in types and abstract classes have values too. */
export function strictForm(type: TypeRef, settings: Settings): TypeRef {
  if (supplyFor(settings.typeRules, type)) return type;
  if (type.strictly && type.kind !== 'unsupported') return strictForm(type.strictly(), settings);
  switch (type.kind) {
    case 'union': {
      const members = type.members.map((member) => strictForm(member, settings));
      const makeable = members.filter((member) => member.kind !== 'tuple' || canMake(member, settings));
      return { ...type, members: makeable.length > 0 ? makeable : members };
    }
    case 'object': {
      if (type.obstacle?.kind !== 'abstract') return type;
      const { problem } = type.obstacle;
      return { ...type, obstacle: problem && { kind: 'unreachable', problem } };
    }
    case 'unsupported': {
      const { valueClass, builtIn = 'object', extras } = type;
      const form: TypeRef | undefined = valueClass
        ? {
            kind: 'made',
            name: builtIn,
            from: valueClass.holds === 'string' ? STRING : { kind: valueClass.holds },
            make: valueClass.from,
          }
        : type.strictly?.();
      return form ? { ...form, extras } : type;
    }
    default:
      return type;
  }
}

/** A tuple needs every item, so one that holds itself must at last give way to another member of its union. */
function canMake(type: TypeRef, settings: Settings): boolean {
  if (type.kind !== 'tuple')
    return type.kind !== 'unsupported' || supplyFor(settings.typeRules, type) !== undefined;
  return type.items.every(
    (item) =>
      absenceIn(item) !== NONE ||
      membersOf(strictForm(item, settings)).some((each) => canMake(each, settings)),
  );
}

/** Null or undefined, if a type allows one of them. Otherwise NONE. */
export function absenceIn(type: TypeRef): unknown {
  if (type.kind === 'union') return type.optional ? undefined : type.nullable ? null : NONE;
  return type.kind === 'unknown' && type.strictly === undefined ? null : NONE;
}
