// Runs a command beside a throwaway MySQL on loopback, whose port it finds in TEST_MYSQL_PORT.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { inFolder, startServer } = require('./mysql-server');
const { runBeside } = require('./throwaway-server');

const HOME = process.env.TEST_MYSQL_HOME ?? path.join(os.homedir(), '.cache', 'entity-generator', 'mysql');

/** MariaDB installs a program of the same name, so each candidate is asked what it is. */
function findServer() {
  const found = [path.join(HOME, 'bin'), ...process.env.PATH.split(path.delimiter), '/usr/sbin']
    .map((folder) => path.join(folder, 'mysqld'))
    .find((file) => fs.existsSync(file) && !execFileSync(file, ['--version']).includes('MariaDB'));
  if (found) return found;
  throw new Error(
    `MySQL is not installed. Put its mysqld on the PATH, or run: micromamba create -y -p ${HOME} -c conda-forge mysql-server=8.4`,
  );
}

runBeside('TEST_MYSQL_PORT', (folder, port) => {
  const server = findServer();
  execFileSync(server, [...inFolder(folder), '--initialize-insecure'], { stdio: 'pipe' });
  return startServer(server, [...inFolder(folder), '--mysqlx=OFF', '--skip-log-bin'], port);
});
