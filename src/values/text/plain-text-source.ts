import type { Stream } from '../../random/stream';
import type { LengthRange } from '../pattern/text-space';
import type { Clock, Edge, ValueSource } from '../value-source';
import { randomWord } from './fit-text';

/** Most strings only need a name, or random letters. The rest is solved if it is ever asked for. */
export class PlainTextSource implements ValueSource {
  readonly naming = 'constant';
  private solved: ValueSource | undefined;
  readonly surelyRandom = (stream: Stream): string => randomWord(stream, this.length);

  constructor(
    private readonly text: string,
    private readonly length: LengthRange,
    private readonly solve: () => ValueSource,
  ) {}

  named(): string {
    return this.text;
  }

  random(stream: Stream): string {
    return randomWord(stream, this.length);
  }

  size(): number {
    return (this.solved ??= this.solve()).size();
  }

  nth(index: number, clock: Clock): unknown {
    return (this.solved ??= this.solve()).nth(index, clock);
  }

  edges(clock: Clock): Edge[] {
    return (this.solved ??= this.solve()).edges(clock);
  }
}
