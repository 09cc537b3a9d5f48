import type { Stream } from '../../random/stream';
import type { Clock, ValueGenerator } from '../../values/value-generator';

/**
 * Makes the random decisions of generation, so that they can be recorded, replayed and shrunk. In every method `key`
 * names the place in the graph, and `stream` is that place's random stream.
 */
export interface Steering {
  /** A valid value of the generator, or NONE. */
  value(key: number, stream: Stream, generator: ValueGenerator, clock: Clock): unknown;
  /** The size of a collection, from `min` to `max`. */
  size(key: number, stream: Stream, min: number, max: number): number;
  /** The number by which an item of that collection is known. It stays the same when an earlier item is removed. */
  item(key: number, index: number): number;
  /** The index, below `count`, of the union's member to make. */
  member(key: number, stream: Stream, count: number): number;
  /** Whether to leave empty a property that may be null or missing. */
  isEmpty(key: number, stream: Stream, probability: number): boolean;
}
