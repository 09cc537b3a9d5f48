import { Consumer } from '../../support/consumer';

const hasNodeSqlite = process.getBuiltinModule('node:sqlite') !== undefined;

test('the command opens a file with node:sqlite where better-sqlite3 is missing, or says what to install', () => {
  const consumer = Consumer.with({});
  consumer.write({ 'dev.db': '' });
  const create = "new (require('node:sqlite').DatabaseSync)('dev.db').exec('CREATE TABLE t (n INT)')";
  if (hasNodeSqlite) consumer.mustRun(process.execPath, ['-e', create]);
  const { output } = consumer.run(process.execPath, ['node_modules/.bin/entity-generator', 'seed', 'dev.db']);
  consumer.remove();
  expect(output).toContain(hasNodeSqlite ? 'Added 100 rows' : 'npm install --save-dev better-sqlite3');
});
