/**
 * The nth way to choose one of each of several lists of these sizes. Each later choice is shifted by the first, so
 * that the early combinations spread over all the lists rather than using up the first.
 */
export function combinationAt(index: number, sizes: readonly number[]): number[] {
  const first = index % sizes[0]!;
  let rest = index;
  return sizes.map((size, position) => {
    const digit = (rest + (position === 0 ? 0 : first)) % size;
    rest = Math.floor(rest / size);
    return digit;
  });
}

/** Puts together the items that some group holds together, such as the foreign keys of one unique index. */
export function tiedTogether<Item, Group>(
  items: readonly Item[],
  groups: readonly Group[],
  holds: (group: Group, item: Item) => boolean,
): Item[][] {
  let ties = items.map((item) => [item]);
  for (const group of groups) {
    const joined = ties.filter((tie) => tie.some((item) => holds(group, item)));
    if (joined.length > 1) ties = [joined.flat(), ...ties.filter((tie) => !joined.includes(tie))];
  }
  return ties;
}
