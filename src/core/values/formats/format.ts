import type { FormatName, FormatOptions } from '../../model/constraints/format-name';

/** One family of strings in a format. It is solved together with the property's other patterns and its lengths. */
export interface Shape {
  /** What a draft matches; all of them, if several. Anchor them. */
  readonly pattern: RegExp | readonly RegExp[];
  /**
   * Completes a draft without changing its length, as by working out a check digit. Undefined rejects the draft.
   * Give a check digit one fixed character in the pattern, so that different drafts stay different.
   */
  readonly finish?: (draft: string) => string | undefined;
}

/** A way to write a date. */
export interface DateRendering {
  readonly render: (date: Date) => string;
  /** The least step, in milliseconds, that changes the text. */
  readonly unit: number;
}

/** How to make strings in one format. Each is put to the real validator, so a rare miss only costs a retry. */
export interface StringFormat {
  /** Equally ordinary. Named values come from the first that fits, random ones from any. */
  readonly shapes: readonly Shape[];
  /** Wider shapes, in order, for when other constraints rule out the ordinary ones or uniqueness uses them up. */
  readonly fallbacks: readonly Shape[];
  /** The recognisable value for a property's name. Without it, the member nearest to the name is used. */
  readonly named?: (name: string) => string;
  /** The named value with a number in it (1, 2, 3), different for each number. */
  readonly numbered?: (name: string, number: number) => string;
  /** For a format of dates: the first of these that fits is used, before any shape. */
  readonly dates?: readonly DateRendering[];
  /** Why these arguments cannot be served, as a clause: "the validator knows no locale xx". */
  readonly unsupported?: string;
}

/** Called once for each property. Most shapes are never needed, so costly work is left for later. */
export type FormatBuilder = (options: FormatOptions) => StringFormat;

export type FormatTable = Readonly<Partial<Record<FormatName, FormatBuilder>>>;

/** Only `undefined` gives way to a default. */
export function readOptions(given: FormatOptions, defaults: FormatOptions): FormatOptions {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

export function unsupported(reason: string): StringFormat {
  return { shapes: [], fallbacks: [], unsupported: reason };
}
