import { EntityGeneratorError } from '../../../core/errors/errors';

interface Waiter {
  readonly grant: () => void;
  readonly refuse: (reason: Error) => void;
}

// Taken now, so that fake timers installed later cannot turn a timeout into a hang.
const { setTimeout: startTimer, clearTimeout: stopTimer } = globalThis;

/** Exclusive access, granted in the order asked. */
export class Mutex {
  isHeld: boolean = false;
  private readonly waiters: Set<Waiter> = new Set<Waiter>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly timeout: number) {}

  acquire(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (!this.isHeld) {
        this.isHeld = true;
        return resolve();
      }
      const leave = (): void => {
        signal?.removeEventListener('abort', abort);
        this.waiters.delete(waiter);
        if (this.waiters.size === 0) this.stopWatching();
      };
      const waiter: Waiter = {
        grant: () => (leave(), resolve()),
        refuse: (reason) => (leave(), reject(reason)),
      };
      const abort = (): void => waiter.refuse(signal?.reason as Error);
      signal?.addEventListener('abort', abort);
      this.waiters.add(waiter);
      this.watch();
    });
  }

  release(): void {
    const [next] = this.waiters;
    this.stopWatching();
    this.isHeld = next !== undefined;
    next?.grant();
    this.watch();
  }

  /** The time is the holder's, so a long queue that keeps moving never runs out of it. */
  private watch(): void {
    if (this.timer !== undefined || this.waiters.size === 0 || this.timeout === Infinity) return;
    this.timer = startTimer(() => {
      const message =
        `The database has been locked for over ${this.timeout} ms while this call waited.\n` +
        'Release the lock before waiting for it again; if the wait is meant, raise lockTimeout in FakeDatabase.create.';
      for (const waiter of [...this.waiters])
        waiter.refuse(new EntityGeneratorError('LOCK_TIMEOUT', message));
    }, this.timeout);
  }

  private stopWatching(): void {
    stopTimer(this.timer);
    this.timer = undefined;
  }
}
