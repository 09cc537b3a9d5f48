/** Text to add at an offset of the original. Nothing is ever removed. */
export interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** The insertions must be in text order. */
export function applyInsertions(original: string, insertions: readonly Insertion[]): string {
  let result = '';
  let copied = 0;
  for (const { at, text } of insertions) {
    result += original.slice(copied, at) + text;
    copied = at;
  }
  return result + original.slice(copied);
}
