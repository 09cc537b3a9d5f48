import { keyOfText, Stream } from '../../core/random/stream';
import { once } from '../../core/support/cache';
import type { TableModel } from '../schema/table';

/** The stream for a table's random decisions. It starts on first use, so that a seed is only chosen where it matters. */
export function tableStream({ mapping }: TableModel, seed: () => number, offset: number): () => Stream {
  return once(() => new Stream().restart(seed(), offset, keyOfText(mapping.declared.name)));
}
