// After `jest.resetModules()`, a file that is loaded on demand would require a second copy of the core. So every file but
// an entry exports a function, which the loader runs once. An entry holds on to the loader that it began with.
const MagicString = require('magic-string');
const { posix } = require('node:path');
const { RELATIVE_REQUIRE } = require('./module-names');

const LOADER_FILE = 'chunks/load.js';
const LOADER = `'use strict';
const loaded = new Map();
module.exports = function load(name, read) {
  if (!loaded.has(name)) loaded.set(name, read()(load, {}));
  return loaded.get(name);
};
`;

const STRICT = "'use strict';";

module.exports = (entries) => ({
  name: 'one-copy',

  buildStart() {
    this.emitFile({ type: 'asset', fileName: LOADER_FILE, source: LOADER });
  },

  renderChunk(code, { fileName }, options, { chunks }) {
    const isEntry = (file) => entries.includes(file.replace(/\.js$/, ''));
    const folder = posix.dirname(fileName);
    const text = new MagicString(code);

    for (const { 0: call, 1: request, index } of code.matchAll(RELATIVE_REQUIRE)) {
      const file = posix.join(folder, request);
      if (file in chunks && !isEntry(file))
        text.appendRight(index, `__load('${file}', () => `).appendLeft(index + call.length, ')');
    }

    if (!isEntry(fileName)) {
      // The parentheses have V8 compile the function at once, where it would otherwise read it twice.
      text.prepend('module.exports = (function (__load, exports) {\n').append('\nreturn exports;\n});');
    } else if (text.hasChanged()) {
      const loader = posix.relative(folder, LOADER_FILE).replace(/^(?!\.)/, './');
      text.appendLeft(code.indexOf(STRICT) + STRICT.length, `\nconst __load = require('${loader}');`);
    }
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
});
