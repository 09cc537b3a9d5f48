// Runs a command beside a throwaway MariaDB on loopback, whose port it finds in TEST_MARIADB_PORT.
const { execFileSync } = require('node:child_process');
const { inFolder, startServer } = require('./mysql-server');
const { findFolderOf, runBeside } = require('./throwaway-server');

runBeside('TEST_MARIADB_PORT', (folder, port) => {
  const program = (name) => `${findFolderOf(name, ['/usr/sbin'], 'MariaDB')}/${name}`;
  const setUp = [...inFolder(folder), '--auth-root-authentication-method=normal'];
  execFileSync(program('mariadb-install-db'), setUp, { stdio: 'pipe' });
  return startServer(program('mariadbd'), [...inFolder(folder), '--skip-name-resolve'], port);
});
