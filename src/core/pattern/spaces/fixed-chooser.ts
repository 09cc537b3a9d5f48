import type { Chooser } from '../../random/chooser';

const MODULUS = 2 ** 31 - 1;

/** The same scattered choices on every run, for searches whose results must not vary. Slightly biased. */
export function fixedChooser(): Chooser {
  let state = 123_456_789;
  return {
    below(count: number): number {
      state = (state * 48_271) % MODULUS;
      return state % count;
    },
  };
}
