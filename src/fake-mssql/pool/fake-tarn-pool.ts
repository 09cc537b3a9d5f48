import type { FakeConnection } from './fake-connection';

/** Stands in for the tarn pool inside a ConnectionPool. It lends a new connection each time, and starts no timer. */
export class FakeTarnPool {
  readonly #lent = new Set<FakeConnection>();

  constructor(private readonly connect: () => FakeConnection) {}

  acquire(): { readonly promise: Promise<FakeConnection> } {
    const connection = this.connect();
    this.#lent.add(connection);
    // After a deadlock the driver gives it back a turn late, which a test would take for a leak.
    connection.on('rollbackTransaction', () => this.release(connection));
    return { promise: Promise.resolve(connection) };
  }

  release(connection: FakeConnection): void {
    this.#lent.delete(connection);
  }

  /** Unlike tarn it does not wait for what is lent, so a leaked transaction cannot hang a test's clean-up. */
  destroy(): Promise<void> {
    return Promise.resolve();
  }

  numUsed(): number {
    return this.#lent.size;
  }

  numFree(): number {
    return 0;
  }

  numPendingAcquires(): number {
    return 0;
  }

  numPendingCreates(): number {
    return 0;
  }
}
