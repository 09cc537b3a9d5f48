import type { GeneratorOptions } from '../../src';

/** Every way of making values. */
export const MODES: [string, GeneratorOptions][] = [
  ['named', {}],
  ['random', { values: 'random', seed: 1 }],
  ['realistic', { values: 'realistic', seed: 1 }],
];
