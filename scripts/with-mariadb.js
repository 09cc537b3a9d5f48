// Runs a command beside a throwaway MariaDB on loopback, whose port it finds in TEST_MARIADB_PORT.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const os = require('node:os');
const { setTimeout: sleep } = require('node:timers/promises');
const mysql = require('mysql2/promise');
const { findFolderOf, runBeside } = require('./throwaway-server');

const SETTINGS = [
  '--bind-address=127.0.0.1',
  '--socket=socket',
  '--skip-name-resolve',
  '--character-set-server=utf8mb4',
  '--innodb-flush-log-at-trx-commit=0',
];

async function waitUntilUp(port, server) {
  for (let tries = 0; ; tries++) {
    try {
      return await (await mysql.createConnection({ host: '127.0.0.1', port, user: 'root' })).end();
    } catch (error) {
      if (tries === 300 || server.exitCode !== null) throw error;
      await sleep(200);
    }
  }
}

runBeside('TEST_MARIADB_PORT', async (folder, port) => {
  const program = (name) => `${findFolderOf(name, ['/usr/sbin'], 'MariaDB')}/${name}`;
  const common = ['--no-defaults', `--datadir=${folder}`, `--user=${os.userInfo().username}`];
  execFileSync(program('mariadb-install-db'), [...common, '--auth-root-authentication-method=normal'], {
    stdio: 'pipe',
  });
  const server = spawn(program('mariadbd'), [...common, `--port=${port}`, ...SETTINGS], { stdio: 'ignore' });
  const ended = once(server, 'exit');
  const stop = () => (server.kill('SIGKILL'), ended);
  await waitUntilUp(port, server).catch((error) => stop().then(() => Promise.reject(error)));
  return stop;
});
