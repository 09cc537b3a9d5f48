import type { TypeRef } from '../type-model';
import { membersOf } from '../type-queries';

/** Whether the type says nothing that another source could not improve on. */
export function isVague(type: TypeRef): boolean {
  return type.kind === 'unknown' || type.kind === 'unsupported';
}

/** Fills the gaps in `main` from `other`: `Array` and `['a']` give `string[]`. */
export function fillGaps(main: TypeRef, other: TypeRef): TypeRef {
  if (isVague(main))
    return other.kind === 'unknown' || (main.kind === 'unsupported' && isVague(other)) ? main : other;
  if (main.kind === 'union')
    return { ...main, members: main.members.map((member) => fillGaps(member, other)) };
  if ('item' in main && 'item' in other) return { ...main, item: fillGaps(main.item, other.item) };
  if ('value' in main && 'value' in other) return { ...main, value: fillGaps(main.value, other.value) };
  if (main.kind === 'object' && other.kind === 'object' && other.class?.name === main.name) {
    return main.withClass?.(other.class) ?? main;
  }
  return main;
}

/**
 * Applies a type named by `@Field` or `@Type` to the declared one. The named type wins, but where the
 * property is a collection it may describe the items, and the declared type may know the same class better.
 */
export function applyNamed(named: TypeRef, declared: TypeRef): TypeRef {
  if (named.kind === 'unknown') return declared;
  const [only, ...others] = membersOf(declared);
  if (only !== undefined && others.length === 0 && declared.kind === 'union') {
    return { ...declared, members: [applyNamed(named, only)] };
  }
  if (declared.kind === 'tuple' && named.kind !== 'tuple') return declared;
  if ('item' in declared && named.kind !== 'tuple' && !('value' in named)) {
    return { ...declared, item: applyNamed('item' in named ? named.item : named, declared.item) };
  }
  if ('value' in declared) {
    if ('value' in named) return { ...named, value: applyNamed(named.value, declared.value) };
    return { ...declared, value: applyNamed(named, declared.value) };
  }
  if (named.kind === 'union')
    return { ...named, members: named.members.map((member) => applyNamed(member, declared)) };
  return refined(named, membersOf(declared)) ?? named;
}

/** The declared type, where it is the named one in more detail. */
function refined(named: TypeRef, declared: readonly TypeRef[]): TypeRef | undefined {
  for (const member of declared) {
    if (member.kind === 'template' && named.kind === 'string') return member;
    if (member.kind === 'literals' && typeof member.values[0] === named.kind) return member;
    if (member.kind !== 'object' || named.kind !== 'object') continue;
    const same = fillGaps(member, named);
    if (same.kind === 'object' && same.class === named.class) return { ...same, tag: named.tag };
  }
  return undefined;
}
