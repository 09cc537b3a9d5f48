import { type CharSet, CODE_POINT_END, countUpTo, runsOf } from './char-set';

/** All code points, grouped so that no given set tells two of one group apart. */
export class Partition {
  readonly groups: readonly CharSet[];
  private readonly cuts: readonly number[];
  private readonly groupAfterCut: readonly number[];

  constructor(sets: readonly CharSet[]) {
    const cuts = [...new Set([0, CODE_POINT_END, ...sets.flat()])].sort((a, b) => a - b);
    const labels = labelStretches(cuts, sets);
    const groups: number[][] = [];
    const groupOfLabel = new Map<number, number>();
    this.groupAfterCut = labels.map((label, i) => {
      const group = groupOfLabel.get(label) ?? groups.push([]) - 1;
      groupOfLabel.set(label, group);
      groups[group]!.push(cuts[i]!, cuts[i + 1]!);
      return group;
    });
    this.cuts = cuts;
    this.groups = groups;
  }

  groupOf(char: number): number {
    return this.groupAfterCut[countUpTo(this.cuts, char) - 1]!;
  }
}

/** Two stretches between cuts end with one label exactly when they lie in the same sets. */
function labelStretches(cuts: readonly number[], sets: readonly CharSet[]): number[] {
  const labels = cuts.slice(1).map(() => 0);
  let nextLabel = 1;
  for (const set of sets) {
    const renamed = new Map<number, number>();
    for (const [from, to] of runsOf(set)) {
      for (let i = countUpTo(cuts, from) - 1; cuts[i]! < to; i++) {
        const label = renamed.get(labels[i]!) ?? nextLabel++;
        renamed.set(labels[i]!, label);
        labels[i] = label;
      }
    }
  }
  return labels;
}
