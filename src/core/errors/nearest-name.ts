import { listOf } from './show';

const MAX_NAMES_LISTED = 20;

/** The known name that `name` most likely misspells, within `tolerance` edits. Case is not counted. */
export function nearestName(
  name: string,
  known: readonly string[],
  tolerance: number = Math.max(1, Math.ceil(name.length / 3)),
): string | undefined {
  let nearest: string | undefined;
  let least = tolerance + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Advice for an unknown name: the nearest one, or else what there is. */
export function suggestName(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `Use ${JSON.stringify(nearest)}, the nearest name`;
  if (known.length === 0) return 'Remove it';
  const listed = known.length > MAX_NAMES_LISTED ? [...known.slice(0, MAX_NAMES_LISTED), 'another'] : known;
  return `Remove it, or use ${listOf(listed, 'or')}`;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count as one. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = row > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        previous[column]! + 1,
        current[column - 1]! + 1,
        previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? older[column - 2]! + 1 : Infinity,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length]!;
}
