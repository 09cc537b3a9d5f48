import { type GeneratorContext } from '../../generate/context/generator-context';
import type { Cursor } from '../../generate/context/ledger';
import { cached } from '../../support/cache';
import type { Store } from '../storage/store';
import type { Tie } from './parent-picker';

/** Where generation for one table has got to. What is taken is not in here: the table's indexes know that. */
export class GeneratorState {
  private constructor(
    readonly generator: GeneratorContext,
    private readonly cursors: Map<Tie, Cursor>,
  ) {}

  /** `offset` keeps two tables with one seed from getting the same values. */
  static of(store: Store, root: GeneratorContext, offset: number): GeneratorState {
    const generator = root.restarted(offset);
    for (const { group, slots } of store.uniques) generator.ledger(group).keptIn(slots);
    return new GeneratorState(generator, new Map());
  }

  parentCursor(tie: Tie): Cursor {
    return cached(this.cursors, tie, () => ({ next: 0 }));
  }

  copy(): GeneratorState {
    return new GeneratorState(
      this.generator.copy(),
      new Map([...this.cursors].map(([tie, cursor]) => [tie, { ...cursor }])),
    );
  }
}
