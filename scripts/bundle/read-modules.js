const { buildSync } = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');

const SOURCE = path.join(__dirname, '..', '..', 'src');

/** A module is named by its path in src/, with no extension. */
const nameOf = (file) => file.replaceAll(path.sep, '/').replace(/\.js$/, '');

function compileEach(options) {
  return buildSync({
    absWorkingDir: SOURCE,
    entryPoints: fs.readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts')),
    outdir: '.',
    write: false,
    target: 'es2022',
    logLevel: 'error',
    ...options,
  });
}

/**
 * Every module of the source, by name: its JavaScript, the names that it exports, the modules that it `imports`, those
 * that it `requires` on demand, and `resolve`, which gives the module that one of its relative paths leads to.
 */
module.exports = function readModules() {
  // esbuild lists imports and exports only when it converts to a format.
  const { outputs } = compileEach({ format: 'esm', metafile: true }).metafile;
  // Comments go with the white space. The bundle is laid out afresh, and keeps every name.
  const { outputFiles } = compileEach({ minifyWhitespace: true });

  return new Map(
    outputFiles.map((file) => {
      const name = nameOf(path.relative(SOURCE, file.path));
      const { imports, exports } = outputs[`${name}.js`];
      const resolve = (request) => {
        const target = path.posix.join(path.posix.dirname(name), request);
        return request.startsWith('.')
          ? [target, `${target}/index`].find((each) => `${each}.js` in outputs)
          : undefined;
      };
      const reachedBy = (kind) =>
        imports.filter((each) => each.kind === kind).flatMap((each) => resolve(each.path) ?? []);
      const links = { imports: reachedBy('import-statement'), requires: reachedBy('require-call') };
      // esbuild gives a default export to a module that has none at all.
      const named = exports.filter((each) => each !== 'default');
      return [name, { code: file.text, exports: named, resolve, ...links }];
    }),
  );
};
