// Runs a command beside a throwaway PostgreSQL on loopback, whose port it finds in TEST_POSTGRES_PORT.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');

const DEBIAN = '/usr/lib/postgresql';

function findBinaries() {
  const installed = fs.existsSync(DEBIAN)
    ? fs.readdirSync(DEBIAN).map((version) => path.join(DEBIAN, version, 'bin'))
    : [];
  const found = [...process.env.PATH.split(path.delimiter), ...installed].find((folder) =>
    fs.existsSync(path.join(folder, 'initdb')),
  );
  if (!found) throw new Error('PostgreSQL is not installed. Install it, and put initdb on the PATH.');
  return found;
}

function freePort() {
  return new Promise((resolve) => {
    const server = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

async function main() {
  const [binaries, port, user] = [findBinaries(), await freePort(), account()];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'entity-generator-postgres-'));
  const run = (name, ...args) =>
    execFileSync(path.join(binaries, name), ['-D', 'data', ...args], { ...user, cwd: folder, stdio: 'pipe' });
  // The command gets the signal too, and its end leads to the clean-up below.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  try {
    if (user.uid) fs.chownSync(folder, user.uid, user.gid);
    run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync');
    run('pg_ctl', '--log=log', '-o', `-p ${port} -h 127.0.0.1 -k '' -F`, '--wait', 'start');
    try {
      const [command, ...args] = process.argv.slice(2);
      process.exitCode =
        spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, TEST_POSTGRES_PORT: port } })
          .status ?? 1;
    } finally {
      run('pg_ctl', '--mode=immediate', '--wait', 'stop');
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

main();
