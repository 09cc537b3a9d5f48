import type { EventEmitter } from 'node:events';
import type { Request } from 'tedious';
import { codedError } from '../driver/server-message';
import type { WireEvent } from './reply-events';

/** Emits events on a request, as fast as it lets them come, and then calls `finish` with the error, if any. */
export function play(
  request: Request,
  events: Iterator<WireEvent, Error | undefined>,
  finish: (error: Error | undefined) => void,
): void {
  const wake = (): void => {
    request.off('resume', wake).off('cancel', wake);
    setImmediate(run);
  };
  const run = (): void => {
    while (!request.canceled) {
      if (request.paused) return void request.on('resume', wake).on('cancel', wake);
      const step = events.next();
      if (step.done) return finish(step.value);
      (request as EventEmitter).emit(...step.value);
    }
    finish(codedError('Canceled.', 'ECANCEL'));
  };
  setImmediate(run);
}
