const assert = require('node:assert/strict');
const Sqlite = require('better-sqlite3');
const { FakeDatabase } = require('entity-generator/database');
const { Post, User } = require('./entities/tables');
const { compare, times } = require('./support/compare');

const ROWS = 100_000;
const users = times(1000, (index) => ({ email: `user${index}`, name: 'name' }))();
const posts = times(ROWS, (index) => ({
  slug: `post${index}`,
  userId: 1 + (index % 1000),
  title: 'title',
}))();

function fillOurs(rows = posts) {
  const db = FakeDatabase.create({ users: User, posts: Post });
  db.tables.users.addRange(users);
  for (const post of rows) db.tables.posts.add(post);
  return db;
}

/** With prepared statements in one transaction, which is its fastest way. */
function fillSqlite() {
  const db = new Sqlite(':memory:').exec(`
    PRAGMA foreign_keys = ON;
    CREATE TABLE users (id INTEGER PRIMARY KEY, email TEXT UNIQUE, name TEXT NOT NULL CHECK (length(name) <= 50));
    CREATE TABLE posts (id INTEGER PRIMARY KEY, slug TEXT UNIQUE, userId INTEGER REFERENCES users ON DELETE CASCADE, title TEXT NOT NULL CHECK (length(title) <= 50));
    CREATE INDEX posts_by_user ON posts (userId);`);
  const [addUser, addPost] = [
    'users (email, name) VALUES (?, ?)',
    'posts (slug, userId, title) VALUES (?, ?, ?)',
  ].map((sql) => db.prepare(`INSERT INTO ${sql}`));
  db.transaction(() => {
    for (const { email, name } of users) addUser.run(email, name);
    for (const { slug, userId, title } of posts) addPost.run(slug, userId, title);
  })();
  return db;
}

function countAndClose(db) {
  const count = db.prepare('SELECT max(id) FROM posts').pluck().get();
  db.close();
  return count;
}

function restorer(rows) {
  const db = fillOurs(posts.slice(0, rows));
  const snapshot = db.snapshot();
  return () => {
    for (let id = 1; id <= 10; id++) db.tables.posts.updateWhere({ id }, { title: 'changed' });
    db.restore(snapshot);
    return db.tables.posts.get(1).title;
  };
}

module.exports = () => {
  compare('database, 100,000 inserts', {
    size: ROWS,
    check: (count) => assert.equal(count, ROWS),
    ours: () => fillOurs().tables.posts.count(),
    peers: [{ name: 'better-sqlite3', run: () => countAndClose(fillSqlite()), target: 1 }],
  });

  const [table, select] = [fillOurs().tables.posts, fillSqlite().prepare('SELECT * FROM posts WHERE id = ?')];
  compare('database, 10,000 lookups', {
    size: 10_000,
    check: (rows) => assert.deepEqual({ ...rows[9999] }, { id: 99_991, ...posts[99_990] }),
    ours: times(10_000, (index) => table.get(1 + index * 10)),
    peers: [{ name: 'better-sqlite3', run: times(10_000, (index) => select.get(1 + index * 10)), target: 1 }],
  });

  compare('database, change 10 of 100,000 and restore', {
    size: 1,
    check: (title) => assert.equal(title, 'title'),
    ours: restorer(ROWS),
    peers: [{ name: 'the same of 1,000', run: restorer(1000), target: 0.5 }],
  });
};
