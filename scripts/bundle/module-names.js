// A module is named by its path in src/, with no extension. A built file is named by its path in dist/.
const path = require('node:path');

const SOURCE = path.join(__dirname, '..', '..', 'src');

const sourceOf = (name) => path.join(SOURCE, `${name}.ts`);
const nameOf = (file) => path.relative(SOURCE, file).replaceAll(path.sep, '/').replace(/\.ts$/, '');

/** A `require` of a relative path, which it captures. */
const RELATIVE_REQUIRE = /\brequire\(['"](\.[^'"]+)['"]\)/g;

module.exports = { nameOf, RELATIVE_REQUIRE, SOURCE, sourceOf };
