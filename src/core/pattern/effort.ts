/** Steps that one search may take. Counting steps, not time, gives every machine the same answer. */
export const SEARCH_STEPS = 4_000_000;

const EXHAUSTED = new Error('The search for a matching string reached its limit of effort.');

/** A budget of steps shared by the parts of one search. */
export class Effort {
  /** Every step taken so far, under any limit. */
  total = 0;
  private left = Infinity;

  spend(steps: number): void {
    this.total += steps;
    this.left -= steps;
    if (this.left < 0) throw EXHAUSTED;
  }

  /** Runs `search` on a budget of its own. Undefined if that runs out. */
  attempt<T>(search: () => T, steps: number = SEARCH_STEPS): T | undefined {
    const outer = this.left;
    this.left = steps;
    try {
      return search();
    } catch (error) {
      if (error === EXHAUSTED) return undefined;
      throw error;
    } finally {
      this.left = outer;
    }
  }
}
