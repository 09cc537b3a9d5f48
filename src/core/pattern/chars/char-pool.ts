import { type CharSet, countUpTo, runsOf } from './char-set';
import { codePointsOf } from './native-chars';

const LISTED_SIZE = 128;

/** The characters of a set by position, each followed by `suffix`. */
export class CharPool {
  readonly size: number = 0;
  private readonly runStarts: number[] = [];
  private readonly listed: readonly string[] | undefined;

  constructor(
    readonly set: CharSet,
    readonly suffix: string,
  ) {
    for (const [from, to] of runsOf(set)) {
      this.runStarts.push(this.size);
      this.size += to - from;
    }
    if (this.size <= LISTED_SIZE) {
      this.listed = Array.from(codePointsOf(set), (char) => String.fromCodePoint(char) + suffix);
    }
  }

  at(position: number): string {
    if (this.listed) return this.listed[position]!;
    const run = countUpTo(this.runStarts, position) - 1;
    return String.fromCodePoint(this.set[run * 2]! + position - this.runStarts[run]!) + this.suffix;
  }
}
