// What MySQL and MariaDB have in common as throwaway servers.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const os = require('node:os');
const { setTimeout: sleep } = require('node:timers/promises');
const mysql = require('mysql2/promise');

const SETTINGS = [
  '--bind-address=127.0.0.1',
  '--socket=socket',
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

/** The arguments that both the set-up of a data folder and its server take. */
exports.inFolder = (folder) => ['--no-defaults', `--datadir=${folder}`, `--user=${os.userInfo().username}`];

/** Resolves, once the server takes connections, to the function that stops it. */
exports.startServer = async (program, args, port) => {
  const server = spawn(program, [...args, `--port=${port}`, ...SETTINGS], { stdio: 'ignore' });
  const ended = once(server, 'exit');
  const stop = () => (server.kill('SIGKILL'), ended);
  await waitUntilUp(port, server).catch((error) => stop().then(() => Promise.reject(error)));
  return stop;
};
