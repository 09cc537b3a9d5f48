import type { Groups } from '../../model/constraints/constraint';
import type { ObjectType, PropertyModel, TypeRef } from '../../model/type-model';
import { membersOf, partsOf } from '../../model/type-queries';
import type { TypeRuleEntry } from './type-rule';

/** The entry that applies to a type: later layers of options come later in the list. */
function entryForType(typeRules: readonly TypeRuleEntry[], type: TypeRef): TypeRuleEntry | undefined {
  return typeRules.findLast((each) =>
    each.action.kind === 'supply' ? each.isFor(type, false) : !each.action.members && each.isFor(type, true),
  );
}

/** What `typeRules` gives for a type. */
export function supplyFor(
  typeRules: readonly TypeRuleEntry[],
  type: TypeRef,
): { readonly given: unknown } | undefined {
  const action = entryForType(typeRules, type)?.action;
  return action?.kind === 'supply' ? action : undefined;
}

/** What a `propertyRule` gives for a property. */
export function supplyForProperty(
  { typeRules, groups }: { readonly typeRules: readonly TypeRuleEntry[]; readonly groups: Groups },
  holder: ObjectType,
  property: PropertyModel,
): { readonly given: unknown } | undefined {
  const action = typeRules.findLast((each) => each.isForProperty?.(holder, property, groups))?.action;
  return action?.kind === 'supply' ? action : undefined;
}

export function isSkipped(
  typeRules: readonly TypeRuleEntry[],
  holder: ObjectType,
  property: PropertyModel,
): boolean {
  if (typeRules.length === 0) return false;
  const owner: ObjectType = holder.class || !property.owner ? holder : { ...holder, class: property.owner };
  const byName = typeRules.some(
    (each) =>
      each.action.kind === 'skip' &&
      each.action.members?.includes(property.name) &&
      [holder, owner].some((type) => each.isFor(type, true)),
  );
  return byName || holdsOnlySkipped(typeRules, property.type);
}

function holdsOnlySkipped(typeRules: readonly TypeRuleEntry[], type: TypeRef): boolean {
  return membersOf(type).every((member) => {
    if (entryForType(typeRules, member)?.action.kind === 'skip') return true;
    if (member.kind === 'tuple') return false;
    const inner = member.kind === 'unknown' ? member.hint : partsOf(member).at(-1);
    return inner !== undefined && holdsOnlySkipped(typeRules, inner);
  });
}
