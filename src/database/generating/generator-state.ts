import { type Session } from '../../generate/session';
import type { Cursor } from '../../generate/unique/ledger';
import { cached } from '../../model/once';
import type { Store } from '../storage/store';
import type { Tie } from './parent-picker';

/** Where generation for one table has got to. What is taken is not in here: the table's indexes know that. */
export class GeneratorState {
  private constructor(
    readonly session: Session,
    private readonly cursors: Map<Tie, Cursor>,
  ) {}

  /** `offset` keeps two tables with one seed from getting the same values. */
  static of(store: Store, root: Session, offset: number): GeneratorState {
    const session = root.restarted(offset);
    for (const { group, slots } of store.uniques) session.ledger(group).keptIn(slots);
    return new GeneratorState(session, new Map());
  }

  parentCursor(tie: Tie): Cursor {
    return cached(this.cursors, tie, () => ({ next: 0 }));
  }

  copy(): GeneratorState {
    return new GeneratorState(
      this.session.copy(),
      new Map([...this.cursors].map(([tie, cursor]) => [tie, { ...cursor }])),
    );
  }
}
