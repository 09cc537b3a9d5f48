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
  private retries: Map<object, Cursor> | undefined;
  private ledgers: Map<Class, Map<string, Ledger>> | undefined;

  constructor(private readonly chosenSeed: () => number = once(chooseSeed)) {}

  /** The seed for calls whose options give none. */
  get seed(): number {
    return this.chosenSeed();
  }

  /** Starts again, with the same seed. */
  restarted(): Session {
    return new Session(this.chosenSeed);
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
