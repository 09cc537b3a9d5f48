import type * as Guessing from './guessing-generator';

/** Only a custom validator has to be guessed at. */
export const guessingGenerator: typeof Guessing.guessingGenerator = (...args) =>
  (require('./guessing-generator') as typeof Guessing).guessingGenerator(...args);
