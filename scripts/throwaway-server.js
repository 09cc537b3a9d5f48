const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');

exports.findFolderOf = (program, otherFolders, product) => {
  const folders = [...process.env.PATH.split(path.delimiter), ...otherFolders];
  const found = folders.find((folder) => fs.existsSync(path.join(folder, program)));
  if (!found) throw new Error(`${product} is not installed. Install it, and put ${program} on the PATH.`);
  return found;
};

function freePort() {
  return new Promise((resolve) => {
    const server = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** Runs the script's arguments as a command. `start` is given a folder and a port, and gives what stops the server. */
exports.runBeside = async (portVariable, start) => {
  const port = await freePort();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'entity-generator-database-'));
  // The command gets the signal too, and its end leads to the clean-up below.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  try {
    const stop = await start(folder, port);
    const [command, ...args] = process.argv.slice(2);
    const env = { ...process.env, [portVariable]: port };
    process.exitCode = spawnSync(command, args, { stdio: 'inherit', env }).status ?? 1;
    await stop();
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
};
