import type { Class } from '../decorators/class';
import { cached, once } from '../model/once';
import type { UniqueGroup } from '../model/type-model';
import { chooseSeed } from '../random/seed';
import { type Cursor, Ledger } from './unique/ledger';

/** What runs on from one entity to the next: through a batch, or for as long as an instance is not reset. */
export class Session {
  private nextCount: number = 1;
  private nextSerial: number = 0;
  private indices: Map<unknown, number> | undefined;
  private usedWithin: Set<SessionHolder> | undefined;
  private retries: Map<object, Cursor> | undefined;
  private ledgers: Map<Class, Map<string, Ledger>> | undefined;

  constructor(
    private readonly chosenSeed: () => number = once(chooseSeed),
    readonly isRehearsal: boolean = false,
  ) {}

  /** The factories that were used within its entities, which start again when it does. */
  get nested(): Set<SessionHolder> {
    return (this.usedWithin ??= new Set<SessionHolder>());
  }

  /** The seed for calls whose options give none. */
  get seed(): number {
    return this.chosenSeed();
  }

  /** Starts again, with the same seed. */
  restarted(firstSerial: number = 0): Session {
    const session = new Session(this.chosenSeed);
    session.nextSerial = firstSerial;
    return session;
  }

  /** A session that goes on from here by itself. */
  copy(): Session {
    const copy = this.restarted(this.nextSerial);
    copy.nextCount = this.nextCount;
    copy.indices = this.indices && new Map(this.indices);
    const copies = (ledgers: Map<string, Ledger>): Map<string, Ledger> =>
      new Map([...ledgers].map(([name, ledger]) => [name, ledger.copy()]));
    copy.ledgers =
      this.ledgers && new Map([...this.ledgers].map(([scope, ledgers]) => [scope, copies(ledgers)]));
    return copy;
  }

  /** A fresh session with the same seed, whose entities are thrown away. */
  rehearsal(): Session {
    return new Session(this.chosenSeed, true);
  }

  /** Takes steps of the counter, and gives the first. */
  reserve(steps: number): number {
    const first = this.nextCount;
    this.nextCount += steps;
    return first;
  }

  /** Numbers the root entities, so that each has random streams of its own. */
  takeSerial(): number {
    return this.nextSerial++;
  }

  /** Numbers the root entities of one type, for rules. */
  takeIndex(type: unknown): number {
    const index = (this.indices ??= new Map<unknown, number>()).get(type) ?? 0;
    this.indices.set(type, index + 1);
    return index;
  }

  /** Where the search for a unique value that a custom validator takes has got to. */
  retryCursor(property: object): Cursor {
    return cached((this.retries ??= new Map<object, Cursor>()), property, () => ({ next: 0 }));
  }

  ledger({ scope, properties }: UniqueGroup): Ledger {
    const ofScope = cached(
      (this.ledgers ??= new Map<Class, Map<string, Ledger>>()),
      scope,
      () => new Map<string, Ledger>(),
    );
    return cached(
      ofScope,
      properties.length === 1 ? properties[0]! : JSON.stringify(properties),
      () => new Ledger(),
    );
  }
}

/** The state of a generator or a family of factories. */
export class SessionHolder {
  session: Session = new Session();

  reset(): void {
    const { nested } = this.session;
    this.session = this.session.restarted();
    for (const holder of nested) holder.reset();
  }
}
