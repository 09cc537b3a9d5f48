import type { NestedConstraint } from '../../model/constraints/constraint';
import type { ObjectType, TypeRef } from '../../model/type-model';

/** An object on the way from the root to the value being planned. */
export interface Ancestor {
  readonly type: ObjectType;
  readonly level: number;
  readonly parent: Ancestor | undefined;
  /** How its own holder reaches it. */
  readonly link: Link;
  /** The object lies past the depth under `strict`, so it gets only what its type requires. */
  readonly isMinimal: boolean;
  /** What the property that is being planned has asked about the objects above it. */
  asked?: Questions;
}

/** Types by identity: those whose appearances were counted, and those on which a required cycle might close. */
export interface Questions {
  counted?: Set<object>;
  closing?: Set<object>;
}

export interface Link {
  /** No valid holder is without it. */
  readonly required: boolean;
  /** Present where a validator follows it. */
  readonly nested?: NestedConstraint;
  /** For a relation: the property of the related object that points back. */
  readonly inverse?: string;
  /** No other holder may have the same object. */
  readonly isExclusive?: boolean;
}

export function appearancesAbove(type: TypeRef, holder: Ancestor | undefined): number {
  if (type.kind !== 'object' || holder === undefined) return 0;
  if (holder.asked) (holder.asked.counted ??= new Set<object>()).add(type.identity);
  let appearances = 0;
  for (let above: Ancestor | undefined = holder; above; above = above.parent)
    if (above.type.identity === type.identity) appearances++;
  return appearances;
}

/** The nearest object of a type from which only required links lead here, and whether a validator follows them all. */
export function requiredAncestor(
  { identity }: ObjectType,
  holder: Ancestor,
): { readonly level: number; readonly isNested: boolean } | undefined {
  if (holder.asked) (holder.asked.closing ??= new Set<object>()).add(identity);
  let isNested = true;
  for (let above: Ancestor | undefined = holder; above; above = above.parent) {
    if (above.type.identity === identity) return { level: above.level, isNested };
    if (!above.link.required) break;
    isNested &&= above.link.nested !== undefined;
  }
  return undefined;
}

/** All that decides the answers to these questions, for an object and those above it. */
export function answersFor({ counted, closing }: Questions, holder: Ancestor): unknown[] {
  const answers: unknown[] = [];
  if (!counted && !closing) return answers;
  let [isRequired, isNested] = [true, true];
  for (let above: Ancestor | undefined = holder; above; above = above.parent) {
    const { identity } = above.type;
    if (counted?.has(identity)) answers.push(identity);
    if (isRequired && closing?.has(identity)) answers.push(identity, above.level, isNested);
    isRequired &&= above.link.required;
    isNested &&= above.link.nested !== undefined;
  }
  return answers;
}

/** What a property asked of its holder's ancestors, the property above has asked too. */
export function passUp({ counted, closing }: Questions, { parent, link }: Ancestor): void {
  const asked = parent?.asked;
  if (asked === undefined) return;
  if (counted) for (const identity of counted) (asked.counted ??= new Set<object>()).add(identity);
  if (closing && link.required)
    for (const identity of closing) (asked.closing ??= new Set<object>()).add(identity);
}

/** Plans a part of an object, and notes what that asks about the objects above. */
export function asking<T>(
  holder: Ancestor,
  plan: () => T,
): { readonly result: T; readonly asked: Questions } {
  const asked: Questions = (holder.asked = { counted: undefined, closing: undefined });
  try {
    const result = plan();
    passUp(asked, holder);
    return { result, asked };
  } finally {
    holder.asked = undefined;
  }
}
