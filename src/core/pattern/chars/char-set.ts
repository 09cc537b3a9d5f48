/** Sorted code points at which membership switches: on at each even position, off at each odd one. */
export type CharSet = readonly number[];

export const CODE_POINT_END = 0x110000;
export const EVERY_CHAR: CharSet = [0, CODE_POINT_END];

/** Both ends are included. */
export function charRange(first: number, last: number = first): CharSet {
  return [first, last + 1];
}

export function charsOf(text: string): CharSet {
  return unionOf(Array.from(text, (char) => charRange(char.codePointAt(0)!)));
}

/** Each run of the set, from its first code point to just past its last. */
export function runsOf(set: CharSet): [number, number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < set.length; i += 2) runs.push([set[i]!, set[i + 1]!]);
  return runs;
}

export function unionOf(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0]!;
  const runs: [number, number][] = [];
  for (const set of sets) for (let i = 0; i < set.length; i += 2) runs.push([set[i]!, set[i + 1]!]);
  const union: number[] = [];
  for (const [from, to] of runs.sort((a, b) => a[0] - b[0])) {
    const end = union.at(-1) ?? -1;
    if (from > end) union.push(from, to);
    else if (to > end) union[union.length - 1] = to;
  }
  return union;
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  const common: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const from = a[i]! > b[j]! ? a[i]! : b[j]!;
    const aEndsFirst = a[i + 1]! < b[j + 1]!;
    const to = aEndsFirst ? a[i + 1]! : b[j + 1]!;
    if (from < to) common.push(from, to);
    if (aEndsFirst) i += 2;
    else j += 2;
  }
  return common;
}

export function complement(set: CharSet): CharSet {
  const opened = set[0] === 0 ? set.slice(1) : [0, ...set];
  return opened.at(-1) === CODE_POINT_END ? opened.slice(0, -1) : [...opened, CODE_POINT_END];
}

export function subtract(set: CharSet, removed: CharSet): CharSet {
  return intersect(set, complement(removed));
}

/** How many of the sorted numbers are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(set: CharSet, char: number): boolean {
  return countUpTo(set, char) % 2 === 1;
}
