import type { GeneratorOptions } from '../../src';

/** Every way of making values, with a few seeds where there is a seed. */
export const MODES: [string, GeneratorOptions][] = [
  ['named', {}],
  ['random', { values: 'random', seed: 1 }],
];
