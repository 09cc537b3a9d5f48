// Seeds databases of growing size, each in a process of its own, to show that time and memory grow in step.
const { execFileSync } = require('node:child_process');
const { FakeDatabase } = require('entity-generator/database');
const { Post, User } = require('./entities/tables');

function measure(rows) {
  globalThis.gc();
  const [heap, start] = [process.memoryUsage().heapUsed, process.hrtime.bigint()];
  const db = FakeDatabase.create({ users: User, posts: Post });
  db.seed({ users: rows / 4, posts: (rows * 3) / 4 });
  const nanoseconds = Number(process.hrtime.bigint() - start);
  globalThis.gc();
  const bytes = process.memoryUsage().heapUsed - heap;
  if (db.tables.users.count() + db.tables.posts.count() !== rows) throw new Error('Rows are missing');
  return {
    rows,
    'µs a row': +(nanoseconds / rows / 1000).toFixed(1),
    'bytes a row': Math.round(bytes / rows),
  };
}

if (process.argv[2]) {
  console.log(JSON.stringify(measure(Number(process.argv[2]))));
} else {
  const run = (rows) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', __filename, String(rows)]));
  console.table([100_000, 300_000, 1_000_000].map(run));
}
