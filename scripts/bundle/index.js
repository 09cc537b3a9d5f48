// Writes the JavaScript of dist/. Finding and reading a file costs more than running it, so modules that always load
// together are joined. esbuild's own splitting writes only ES modules, which CommonJS Jest cannot load.
const { build } = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const assignFiles = require('./assign-files');
const readModules = require('./read-modules');

const DIST = path.join(__dirname, '..', '..', 'dist');

/** The path by which the file `from` requires `to`. */
function requestFor(from, to) {
  return path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.)/, './');
}

/** esbuild names a class `_Random` if its body mentions `Random`, and users would see that. */
function restoreClassNames(code) {
  const renamed = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return renamed.reduce((text, name) => text.replaceAll(new RegExp(`\\b_${name}\\b`, 'g'), name), code);
}

class Bundler {
  #modules = readModules();
  #files;

  constructor(entries) {
    this.#files = assignFiles(this.#modules, entries);
  }

  writeAll() {
    return Promise.all([...new Set(this.#files.values())].map((file) => this.#write(file)));
  }

  async #write(file) {
    const plugin = {
      name: 'modules',
      setup: ({ onResolve, onLoad }) => {
        onResolve({ filter: /./ }, (request) => this.#resolve(file, request));
        onLoad({ filter: /./, namespace: 'src' }, ({ path }) => ({ contents: this.#modules.get(path).code }));
        onLoad({ filter: /./, namespace: 'chunk' }, () => ({ contents: this.#chunkExports(file) }));
        onLoad({ filter: /./, namespace: 'import' }, ({ path }) => ({ contents: this.#importOf(path) }));
        onLoad({ filter: /./, namespace: 'require' }, ({ path }) => ({
          contents: `export default require('${requestFor(file, path)}.js');`,
        }));
      },
    };
    const { outputFiles } = await build({
      entryPoints: [file],
      plugins: [plugin],
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'node',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    });
    const target = path.join(DIST, `${file}.js`);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, restoreClassNames(outputFiles[0].text));
  }

  #resolve(file, { path: request, importer, namespace, kind }) {
    if (kind === 'entry-point') return { path: file, namespace: this.#modules.has(file) ? 'src' : 'chunk' };
    if (namespace === 'chunk') return { path: request, namespace: 'src' };
    if (namespace === 'import') return { path: request, namespace: 'require' };
    if (namespace === 'require' || !request.startsWith('.')) return { path: request, external: true };

    const name = this.#modules.get(importer).resolve(request);
    // vendor/ is beside both src/ and dist/.
    if (!name) return { path: requestFor(file, path.posix.join(importer, '..', request)), external: true };
    if (kind === 'require-call') return { path: `${requestFor(file, name)}.js`, external: true };
    return { path: name, namespace: this.#files.get(name) === file ? 'src' : 'import' };
  }

  /** A chunk exports an object for each of its modules that another file imports. */
  #chunkExports(file) {
    const isInside = (name) => this.#files.get(name) === file;
    const outside = [...this.#files.keys()].filter((name) => !isInside(name));
    const wanted = [...new Set(outside.flatMap((name) => this.#modules.get(name).imports).filter(isInside))];
    const statements = wanted.sort().map((name, index) => {
      const members = this.#modules.get(name).exports.map((each) => `${each}: module${index}.${each}`);
      return `import * as module${index} from '${name}'; exports['${name}'] = { ${members} };`;
    });
    return statements.join('\n');
  }

  /** Stands for a module of another file. No export is ever reassigned, so constants serve, and cost no getter. */
  #importOf(name) {
    const file = this.#files.get(name);
    const exported = file === name ? 'file' : `file['${name}']`;
    return `import file from '${file}'; export const { ${this.#modules.get(name).exports} } = ${exported};`;
  }
}

/** `entries` are the modules that something outside the bundle loads by their path. */
module.exports = (entries) => new Bundler(entries).writeAll();
