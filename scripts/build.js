const { spawnSync } = require('node:child_process');
const { readFileSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const bundleFaker = require('./bundle-faker');

const root = path.join(__dirname, '..');

// fast-check declares its classes twice, and those for `import` do not fit those for `require`. So `arbitrary` is too.
function writeFastCheckModule() {
  const declared = readFileSync(path.join(root, 'dist/features/fast-check/arbitrary.d.ts'), 'utf8');
  const entry = path.join(root, 'dist/fast-check/index');
  writeFileSync(`${entry}.d.mts`, declared.replace(/'\.\.\/(\.\.\/[^']+)'/g, "'$1.js'"));
  writeFileSync(`${entry}.mjs`, "export { arbitrary } from './index.js';\n");
}

async function build() {
  await bundleFaker();
  // tsc leaves the output of deleted sources behind, and it would be packed.
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  const tsc = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'];
  process.exitCode = spawnSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' }).status ?? 1;
  writeFastCheckModule();
}

build();
