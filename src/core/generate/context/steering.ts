import type { Stream } from '../../random/stream';
import type { Clock, ValueGenerator } from '../../values/value-generator';

/** Takes the random decisions in an entity's place, so that they can be recorded and changed. `key` names the place. */
export interface Steering {
  /** A valid value of the source, or NONE. `stream` is the place's own, here and below. */
  value(key: number, stream: Stream, generator: ValueGenerator, clock: Clock): unknown;
  /** The size of a collection. */
  size(key: number, stream: Stream, min: number, max: number): number;
  /** The number by which an item of that collection is known. It stays the same when an earlier item is removed. */
  item(key: number, index: number): number;
  /** Which of a union's members to make. */
  member(key: number, stream: Stream, count: number): number;
  /** Whether a property that may be null or missing is. */
  isEmpty(key: number, stream: Stream, probability: number): boolean;
}
