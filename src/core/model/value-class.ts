import type { Requirement } from './constraints/requirement';

/** A class whose instance stands for one scalar, such as a decimal or a day. Its properties are not ours to fill. */
export interface ValueClass {
  readonly holds: 'number' | 'string' | 'date';
  /** What narrows that scalar. */
  readonly requires?: readonly Requirement[];
  /** The class is an id, so random values must be far apart. */
  readonly isId?: boolean;
  readonly from: (held: never) => object;
  /** Reads what `text` writes. It throws for other text. Without it, the text is read as the scalar. */
  readonly parse?: (text: string) => object;
  /** A text that is the same for equal values, and for no others. */
  readonly text: (value: object) => string;
  /** Missing where instances never change. */
  readonly copy?: (value: object) => object;
}
