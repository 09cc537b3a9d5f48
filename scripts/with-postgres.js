// Runs a command beside a throwaway PostgreSQL on loopback, whose port it finds in TEST_POSTGRES_PORT.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { findFolderOf, runBeside } = require('./throwaway-server');

const DEBIAN = '/usr/lib/postgresql';
/** The folder of another installation to use, such as one of a newer version. */
const HOME = process.env.TEST_POSTGRES_HOME;

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

runBeside('TEST_POSTGRES_PORT', (folder, port) => {
  const versions = fs.existsSync(DEBIAN) ? fs.readdirSync(DEBIAN) : [];
  const installed = versions.map((version) => path.join(DEBIAN, version, 'bin'));
  const binaries = HOME ? path.join(HOME, 'bin') : findFolderOf('initdb', installed, 'PostgreSQL');
  const user = account();
  const run = (name, ...args) =>
    execFileSync(path.join(binaries, name), ['-D', 'data', ...args], { ...user, cwd: folder, stdio: 'pipe' });
  if (user.uid) fs.chownSync(folder, user.uid, user.gid);
  run('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync');
  fs.appendFileSync(path.join(folder, 'data', 'postgresql.conf'), 'fsync = off\n');
  run('pg_ctl', '--log=log', '-o', `-p ${port} -h 127.0.0.1 -k ''`, '--wait', 'start');
  return () => run('pg_ctl', '--mode=immediate', '--wait', 'stop');
});
