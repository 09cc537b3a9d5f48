const { spawnSync } = require('node:child_process');
const { rmSync } = require('node:fs');
const path = require('node:path');
const bundleFaker = require('./bundle-faker');

const root = path.join(__dirname, '..');

async function build() {
  await bundleFaker();
  // tsc leaves the output of deleted sources behind, and it would be packed.
  rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  const tsc = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'];
  process.exitCode = spawnSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' }).status ?? 1;
}

build();
