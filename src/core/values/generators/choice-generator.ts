import { show } from '../../errors/show';
import { NONE, type ValueGenerator } from '../value-generator';

/** One of a fixed list: an enum, a union of literals, a boolean. */
export function choiceGenerator(values: readonly unknown[]): ValueGenerator {
  return {
    naming: 'constant',
    size: () => values.length,
    named: () => (values.length > 0 ? values[0] : NONE),
    random: (stream) => (values.length > 0 ? values[stream.below(values.length)] : NONE),
    surelyRandom: (stream) => values[stream.below(values.length)],
    nth: (index) => (index < values.length ? values[index] : NONE),
    edges: () => values.map((value) => ({ label: show(value), value })),
  };
}
