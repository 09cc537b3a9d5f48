import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { EntityGeneratorError } from '../../core/errors/errors';
import { hookRequire } from './require-hooks';

/** Node 20 has one loader for `require` and another for `import`, and a project may use both. */
export function installHooks(): void {
  if (typeof register !== 'function') {
    throw new EntityGeneratorError(
      'MISSING_DEPENDENCY',
      `entity-generator/register needs the module hooks of Node 20.6 or later, but this is Node ${process.versions.node}.\n` +
        'Upgrade Node.',
    );
  }
  process.setSourceMapsEnabled(true);
  hookRequire();
  register('./import-hooks.js', pathToFileURL(__filename).href);
}
