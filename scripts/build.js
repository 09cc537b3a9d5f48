const { spawnSync } = require('node:child_process');
const { readFileSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');
const bundle = require('./bundle');
const bundleFaker = require('./bundle-faker');

const root = path.join(__dirname, '..');

/** Node loads the second by its path from the first. */
const MODULE_HOOKS = ['transform/node/install-hooks', 'transform/node/import-hooks'];

/** The modules whose built files package.json names. */
function namedModules() {
  const paths = JSON.stringify([manifest.exports, manifest.bin, manifest.browser]);
  return [...new Set([...paths.matchAll(/dist\/([^"]+)\.js"/g)].map(([, name]) => name))];
}

// fast-check declares its classes twice, and those for `import` do not fit those for `require`. So `arbitrary` is too.
function writeFastCheckModule() {
  const declared = readFileSync(path.join(root, 'dist/features/fast-check/arbitrary.d.ts'), 'utf8');
  const entry = path.join(root, 'dist/entries/fast-check');
  writeFileSync(`${entry}.d.mts`, declared.replace(/'\.\.\/(\.\.\/[^']+)'/g, "'$1.js'"));
  writeFileSync(`${entry}.mjs`, "export { arbitrary } from './fast-check.js';\n");
}

async function build() {
  await bundleFaker();
  // The output of a deleted source would otherwise be packed.
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  await bundle([...namedModules(), ...MODULE_HOOKS]);
  const tsc = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'];
  process.exitCode = spawnSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' }).status ?? 1;
  writeFastCheckModule();
}

build();
