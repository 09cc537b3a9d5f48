import { membersOf, type ObjectType, type PropertyModel, type TypeRef } from '../../model/type-model';
import type { Directive } from './type-rule';

/** The last word on a type: later layers of options come later in the list. */
function directiveFor(directives: readonly Directive[], type: TypeRef): Directive | undefined {
  return directives.findLast((each) =>
    each.action.kind === 'supply' ? each.isFor(type, false) : !each.action.members && each.isFor(type, true),
  );
}

/** What `typeRules` gives for a type. */
export function supplyFor(
  directives: readonly Directive[],
  type: TypeRef,
): { readonly given: unknown } | undefined {
  const action = directiveFor(directives, type)?.action;
  return action?.kind === 'supply' ? action : undefined;
}

export function isSkipped(
  directives: readonly Directive[],
  holder: ObjectType,
  property: PropertyModel,
): boolean {
  if (directives.length === 0) return false;
  const owner: ObjectType = holder.class || !property.owner ? holder : { ...holder, class: property.owner };
  const byName = directives.some(
    (each) =>
      each.action.kind === 'skip' &&
      each.action.members?.includes(property.name) &&
      [holder, owner].some((type) => each.isFor(type, true)),
  );
  return byName || holdsOnlySkipped(directives, property.type);
}

function holdsOnlySkipped(directives: readonly Directive[], type: TypeRef): boolean {
  return membersOf(type).every((member) => {
    if (directiveFor(directives, member)?.action.kind === 'skip') return true;
    const inner =
      'item' in member
        ? member.item
        : 'value' in member
          ? member.value
          : member.kind === 'unknown'
            ? member.hint
            : undefined;
    return inner !== undefined && holdsOnlySkipped(directives, inner);
  });
}
