// better-sqlite3's install script is switched off in package.json, as compiling it can take minutes and only
// the tests need it. This runs it once, before them.
const { execSync } = require('node:child_process');
const path = require('node:path');

try {
  const Database = require('better-sqlite3');
  new Database(':memory:').close();
} catch {
  const cwd = path.dirname(require.resolve('better-sqlite3/package.json'));
  console.log('Building better-sqlite3 for the tests. This happens once, and can take a few minutes.');
  execSync('npm run install', {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { JOBS: 'max', ...process.env },
  });
}
