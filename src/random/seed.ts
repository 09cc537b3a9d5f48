import { EntityGeneratorError } from '../errors/errors';
import { show } from '../errors/show';

const SEED_VARIABLE = 'ENTITY_GENERATOR_SEED';

export function isSeed(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

/** The seed for a caller who gave none: the environment's, or else a fresh one. */
export function chooseSeed(): number {
  const fixed = typeof process === 'undefined' ? undefined : process.env[SEED_VARIABLE]?.trim();
  if (!fixed) return Math.floor(Math.random() * 2 ** 48);
  if (/^-?\d+$/.test(fixed) && isSeed(Number(fixed))) return Number(fixed);
  throw new EntityGeneratorError(
    'INVALID_OPTION',
    `${SEED_VARIABLE} must be a whole number, but is ${show(fixed)}.\nCorrect it, or unset it.`,
  );
}
