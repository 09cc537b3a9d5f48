import { createJestTransformer } from '../transform/runner/jest-transformer';
import type { JestTransformer, TransformerConfig } from '../transform/runner/jest-types';

// Jest takes the module itself as the transformer factory.
export = {
  /**
   * Called by Jest. Makes `create<T>()` work in a project that has its own `transform` entry.
   *
   * @example
   * // jest.config.js
   * transform: { '\\.ts$': ['entity-generator/jest', { tsconfig: 'tsconfig.spec.json' }] }
   */
  createTransformer(config: TransformerConfig = {}): Required<JestTransformer> {
    return createJestTransformer(config);
  },
};
