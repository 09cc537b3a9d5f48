import type { GeneratorContext } from '../../generate/context/generator-context';
import type { Cursor } from '../../generate/context/ledger';
import { keyOfText } from '../../random/stream';
import type { Store } from '../storage/store';

/** Where generation for one table has got to. What is taken is not in here: the table's indexes know that. */
export interface GeneratorState {
  readonly generator: GeneratorContext;
  /** For each set of foreign keys that are chosen together. */
  readonly cursors: Cursor[];
}

export function initialState(store: Store, root: GeneratorContext): GeneratorState {
  // The offset keeps two tables with one seed from getting the same values.
  const generator = root.restarted(keyOfText(store.schema.name));
  for (const { group, slots } of store.uniques) generator.ledger(group).keptIn(slots);
  return { generator, cursors: [] };
}

export function copyState({ generator, cursors }: GeneratorState): GeneratorState {
  return { generator: generator.copy(), cursors: cursors.map((cursor) => ({ ...cursor })) };
}
