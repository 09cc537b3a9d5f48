import type { TypeRef } from '../type-model';
import { denialOf } from './opposites';
import type { Containment, SchemaNode } from './schema-node';
import { isImpossible, type TypeBuilder } from './type-builder';
import type { Variant } from './variant';

/** The most items that are each given a type of their own. Any more are like the last. */
const MAX_TUPLE_LENGTH = 1000;

/** An array, or a tuple where some items differ from the rest. */
export function listType(variant: Variant, builder: TypeBuilder): TypeRef {
  const prefix = Math.max(0, ...variant.gather('prefix'));
  const contains = variant.gather('contains').flat();
  if (prefix === 0 && contains.length === 0) return { kind: 'array', item: builder.typeOf(variant.item(0)) };

  const { min, max } = variant.sizeOf('array');
  const contained = contains.reduce((total, each) => total + each.min, 0);
  const room = Math.min(max, MAX_TUPLE_LENGTH, Math.max(min, prefix + Math.max(1, contained)));
  const slots = Array.from({ length: room }, (_, index) => variant.item(index));
  const taken = new Set<number>();
  for (const containment of contains) place(containment, slots, taken, builder);

  const needed = Math.max(min, ...[...taken].map((index) => index + 1));
  // One item stands for the rest, unless nothing is said of those.
  const wanted = Math.max(needed, prefix + (variant.item(prefix).length > 0 ? 1 : 0));
  const items = slots.slice(0, wanted).map((nodes) => builder.typeOf(nodes));
  const end = items.findIndex((item, index) => index >= needed && isImpossible(item));
  return { kind: 'tuple', items: end < 0 ? items : items.slice(0, end) };
}

/** Has as many items fit the schema as must, and keeps the others from fitting it if their number is limited. */
function place(
  { node, min, max }: Containment,
  slots: SchemaNode[][],
  taken: Set<number>,
  { search }: TypeBuilder,
): void {
  const denial = denialOf([node]);
  const fitting = [...slots.keys()].filter((index) => search.isPossible([...slots[index]!, node]));
  // An item that fits anyway comes first, and one that serves another such demand last.
  const rank = (index: number): number =>
    search.isPossible([...slots[index]!, denial]) ? 1 + Number(taken.has(index)) : 0;
  const chosen = fitting.toSorted((a, b) => rank(a) - rank(b)).slice(0, min);
  let spare = max - chosen.length;
  for (const index of fitting) {
    if (chosen.includes(index)) {
      slots[index]!.push(node);
      taken.add(index);
    } else if (max < Infinity && (rank(index) > 0 || spare-- <= 0)) slots[index]!.push(denial);
  }
}
