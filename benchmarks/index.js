// npm run bench, or npm run bench -- <pattern> for some rows only.
const os = require('node:os');

async function main() {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`);
  await require('./generation')();
  await require('./schemas')();
  require('./database')();
  require('./start-up')();
  require('./growth')();
}

main();
