const { transform } = require('esbuild');
const { existsSync } = require('node:fs');
const path = require('node:path');

/** Lets Rollup find and read TypeScript modules. */
module.exports = () => ({
  name: 'typescript',

  resolveId(request, importer = '') {
    const base = path.resolve(path.dirname(importer), request);
    return [`${base}.ts`, path.join(base, 'index.ts')].find(existsSync);
  },

  // esbuild drops comments only with the white space, so a second pass lays the code out again. One character outside
  // ASCII in a comment would have V8 store its whole file at two bytes a character.
  async transform(text) {
    const target = 'es2022';
    const bare = await transform(text, { target, loader: 'ts', minifyWhitespace: true, sourcemap: 'inline' });
    const { code, map } = await transform(bare.code, { target, sourcemap: true });
    return { code, map };
  },
});
