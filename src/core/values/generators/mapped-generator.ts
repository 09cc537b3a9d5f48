import { NONE, type ValueGenerator } from '../value-generator';

/** Another source's values, converted. Each call makes a new value, so none is shared. */
export function mappedGenerator<From>(
  source: ValueGenerator,
  convert: (value: From) => unknown,
): ValueGenerator {
  const map = (value: unknown): unknown => (value === NONE ? NONE : convert(value as From));
  return {
    naming: 'fresh',
    size: () => source.size(),
    named: (count, clock) => map(source.named(count, clock)),
    random: (stream, clock) => map(source.random(stream, clock)),
    nth: (index, clock) => map(source.nth(index, clock)),
    edges: () => [],
  };
}
