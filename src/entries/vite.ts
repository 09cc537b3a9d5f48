import { createVitePlugin } from '../transform/runner/vite-plugin';
import type { VitePlugin, VitePluginOptions } from '../transform/runner/vite-types';

/**
 * Makes `create<T>()` work in Vitest, in Vite's dev server and in a Vite build.
 *
 * @example
 * // vite.config.ts or vitest.config.ts
 * import { entityGenerator } from 'entity-generator/vite';
 *
 * export default { plugins: [entityGenerator()] };
 */
export function entityGenerator(options: VitePluginOptions = {}): VitePlugin {
  return createVitePlugin(options);
}
