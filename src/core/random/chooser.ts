/** The least that a value builder needs from a source of randomness. */
export interface Chooser {
  /** A whole number from 0 up to, but not including, `count` (1 to 2^53), without bias. */
  below(count: number): number;
}
