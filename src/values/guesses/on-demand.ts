import type * as Guessing from './guessing-source';

/** Only a custom validator has to be guessed at. */
export const guessingSource: typeof Guessing.guessingSource = (...args) =>
  (require('./guessing-source') as typeof Guessing).guessingSource(...args);
