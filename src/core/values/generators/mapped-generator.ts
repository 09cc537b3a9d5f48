import { NONE, type ValueGenerator } from '../value-generator';

/** Another generator's values, converted. Each call makes a new value, so none is shared. */
export function mappedGenerator<From>(
  generator: ValueGenerator,
  convert: (value: From) => unknown,
): ValueGenerator {
  const map = (value: unknown): unknown => (value === NONE ? NONE : convert(value as From));
  return {
    naming: 'fresh',
    size: () => generator.size(),
    named: (count, clock) => map(generator.named(count, clock)),
    random: (stream, clock) => map(generator.random(stream, clock)),
    nth: (index, clock) => map(generator.nth(index, clock)),
    edges: () => [],
  };
}
