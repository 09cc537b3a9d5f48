// What only a fresh process can show: the cost of importing, of the transform, and memory over a long stream.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { isWanted, median, report } = require('./support/compare');
const { milliseconds, node, ROOT } = require('./support/fresh-process');

/** Runs two things in turn, several times, and reports the medians. */
function race(name, rounds, ours, peer, theirs, target) {
  if (!isWanted(name)) return;
  const pairs = Array.from({ length: rounds }, () => [ours(), theirs()]);
  const [mine, others] = [0, 1].map((side) => milliseconds(median(pairs.map((pair) => pair[side]))));
  report(name, mine, peer, others, median(pairs.map(([a, b]) => a / b)), target, true);
}

function compareImports() {
  const timed = (work) => () =>
    node(
      `(async () => { const start = performance.now(); ${work}; console.log(performance.now() - start); })()`,
    );
  const ours = timed(`const { User } = require('./benchmarks/entities/tables');
    if (require('entity-generator').EntityGenerator.create(User).email !== 'email1') throw new Error()`);
  race('import and first create', 9, ours, 'importing faker', timed("await import('@faker-js/faker')"), 0.5);
}

function compareJest() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'entity-generator-bench-'));
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of fs.readdirSync(path.join(ROOT, 'node_modules')))
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(folder, 'node_modules', name));
  // Copied, since Jest would transform a linked package as if it were the project's own code.
  for (const name of ['package.json', 'jest-preset.js', 'dist', 'vendor']) {
    fs.cpSync(path.join(ROOT, name), path.join(folder, 'node_modules', 'entity-generator', name), {
      recursive: true,
    });
  }
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    types: ['jest'],
    isolatedModules: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  write('jest.config.js', "module.exports = { preset: 'entity-generator' };");
  write(
    'shop.ts',
    fs
      .readFileSync(path.join(__dirname, 'entities', 'shop.ts'), 'utf8')
      .split('export const byTypeArgument')[0],
  );
  for (const [name, call] of [
    ['argument', 'create<Nested>()'],
    ['class', 'create(Nested)'],
  ]) {
    write(
      `${name}.test.ts`,
      `import { EntityGenerator } from 'entity-generator'; import { Nested } from './shop'; test('a', () => expect(EntityGenerator.${call}.id).toBe(1));`,
    );
  }

  const jest = (name, cold) => () => {
    const cache = path.join(folder, `.cache-${name}`);
    if (cold) fs.rmSync(cache, { recursive: true, force: true });
    const start = Date.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      ['node_modules/jest/bin/jest.js', `--cacheDirectory=${cache}`, `${name}.test`],
      { cwd: folder },
    );
    assert.equal(status, 0, String(stderr));
    return Date.now() - start;
  };
  try {
    race('Jest with create<T>(), cold', 3, jest('argument', true), 'create(T)', jest('class', true), 2);
    race('Jest with create<T>(), warm', 7, jest('argument', false), 'create(T)', jest('class', false), 1.2);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function compareStream() {
  const name = 'heap after streaming 10,000,000';
  if (!isWanted(name)) return;
  const [early, late] = node(
    `const { EntityGenerator, Field, Key } = require('entity-generator');
     const Row = require('./benchmarks/entities/decorate').decorate(class Row {}, { id: [Number, Key()], name: [String, Field()] });
     const heaps = [];
     for (const { id } of EntityGenerator.stream(Row)) {
       if (id === 1e5 || id === 1e7) heaps.push((gc(), process.memoryUsage().heapUsed / 2 ** 20));
       if (id === 1e7) break;
     }
     console.log(JSON.stringify(heaps));`,
    '--expose-gc',
  );
  report(name, `${late.toFixed(1)} MB`, 'after 100,000', `${early.toFixed(1)} MB`, late / early, 1.1, true);
}

module.exports = () => {
  compareImports();
  if (isWanted('Jest')) compareJest();
  compareStream();
};
