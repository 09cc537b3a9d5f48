import { type Clock, NONE, type ValueGenerator } from '../value-generator';

const RANDOM_TRIES = 40;
const ORDERED_TRIES = 2000;

/** Passes on only what `accepts` takes, and looks further when it refuses. */
export function checkedGenerator(
  generator: ValueGenerator,
  accepts: (value: unknown) => boolean,
): ValueGenerator {
  const passes = (value: unknown): boolean => value !== NONE && accepts(value);
  const search = (from: number, clock: Clock): unknown => {
    for (let tries = 0, index = from; tries < ORDERED_TRIES; tries++, index++) {
      const value = generator.nth(index, clock);
      if (passes(value)) return value;
      if (value === NONE && index >= generator.size()) break;
    }
    return from > 0 ? search(0, clock) : NONE;
  };
  const named = (count: number, clock: Clock): unknown => {
    const value = generator.named(count, clock);
    return passes(value) ? value : search(generator.naming === 'counted' ? count : 0, clock);
  };

  let constant: unknown = NONE;
  return {
    naming: generator.naming,
    isIdentity: generator.isIdentity,
    size: () => generator.size(),
    named:
      generator.naming === 'constant'
        ? (count, clock) => (constant === NONE ? (constant = named(count, clock)) : constant)
        : named,
    random: (stream, clock) => {
      for (let tries = 0; tries < RANDOM_TRIES; tries++) {
        const value = generator.random(stream, clock);
        if (passes(value)) return value;
      }
      return named(1, clock);
    },
    nth: (index, clock) => {
      const value = generator.nth(index, clock);
      return passes(value) ? value : NONE;
    },
    edges: (clock) => generator.edges(clock).filter(({ value }) => passes(value)),
  };
}
