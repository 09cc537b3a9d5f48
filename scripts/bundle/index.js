// Writes the JavaScript of dist/. Finding and reading a file costs more than running it, so modules that always load
// together are joined. esbuild's own splitting writes only ES modules, which CommonJS Jest cannot load.
const { build } = require('esbuild');
const fs = require('node:fs');
const path = require('node:path');
const assignFiles = require('./assign-files');
const compileEarly = require('./compile-early');
const readModules = require('./read-modules');

const DIST = path.join(__dirname, '..', '..', 'dist');

/**
 * After `jest.resetModules()`, a file that is loaded on demand would require a second copy of the core. So every file but
 * an entry exports a function, which this runs once. An entry holds on to the copy of this that it began with.
 */
const LOADER = `"use strict";
const loaded = new Map();
module.exports = function load(name, read) {
  if (!loaded.has(name)) loaded.set(name, read()(load));
  return loaded.get(name);
};
`;

// The parentheses have V8 compile the function at once, where it would otherwise read it twice.
const AS_FUNCTION = {
  banner: { js: 'module.exports = (function (__load) {\n"use strict";\nconst exports = {};' },
  footer: { js: 'return exports;\n});' },
};

function save(file, code) {
  const target = path.join(DIST, `${file}.js`);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, code);
}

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
  #entries;
  #files;

  constructor(entries) {
    this.#entries = entries;
    this.#files = assignFiles(this.#modules, entries);
  }

  async writeAll() {
    save('chunks/load', LOADER);
    await Promise.all([...new Set(this.#files.values())].map((file) => this.#write(file)));
    compileEarly(path.join(DIST, 'chunks'));
  }

  async #write(file) {
    const plugin = {
      name: 'modules',
      setup: ({ onResolve, onLoad }) => {
        onResolve({ filter: /./ }, (request) => this.#resolve(file, request));
        onLoad({ filter: /./, namespace: 'src' }, ({ path }) => ({ contents: this.#codeOf(path) }));
        onLoad({ filter: /./, namespace: 'exports' }, () => ({
          contents: this.#modules.has(file) ? this.#rootExports(file) : this.#chunkExports(file),
        }));
        onLoad({ filter: /./, namespace: 'import' }, ({ path }) => ({ contents: this.#importOf(path) }));
        onLoad({ filter: /./, namespace: 'load' }, ({ path }) => ({
          contents: `export default ${this.#loading(file, path)};`,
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
      tsconfigRaw: {},
      ...(this.#entries.includes(file) ? this.#asEntry(file) : AS_FUNCTION),
    });
    save(file, restoreClassNames(outputFiles[0].text));
  }

  /** An entry that needs no other file does without the loader. */
  #asEntry(file) {
    const isInside = (name) => this.#files.get(name) === file;
    const inside = [...this.#modules].filter(([name]) => isInside(name));
    const isAlone = inside.every(([, { imports, requires }]) => [...imports, ...requires].every(isInside));
    const loader = isAlone ? '' : `\nconst __load = require('${requestFor(file, 'chunks/load')}.js');`;
    return { banner: { js: `"use strict";${loader}` } };
  }

  #resolve(file, { path: request, importer, namespace, kind }) {
    // A module with no named export may assign `module.exports` itself.
    const isBare = this.#modules.get(file)?.exports.length === 0;
    if (kind === 'entry-point') return { path: file, namespace: isBare ? 'src' : 'exports' };
    if (namespace === 'exports') return { path: request, namespace: 'src' };
    if (namespace === 'import') return { path: request, namespace: 'load' };
    if (namespace !== 'src' || !request.startsWith('.')) return { path: request, external: true };

    const name = this.#modules.get(importer).resolve(request);
    // vendor/ is beside both src/ and dist/.
    if (!name) return { path: requestFor(file, path.posix.join(importer, '..', request)), external: true };
    if (kind === 'require-call') return { path: `${requestFor(file, name)}.js`, external: true };
    return { path: name, namespace: this.#files.get(name) === file ? 'src' : 'import' };
  }

  /** A module's code, in which what it requires on demand goes through the loader. */
  #codeOf(name) {
    const { code, resolve } = this.#modules.get(name);
    return code.replace(/\brequire\("([^"]+)"\)/g, (call, request) =>
      resolve(request) ? this.#throughLoader(resolve(request), call) : call,
    );
  }

  /** The expression that gives the exports of the file `to`, in the file `from`. */
  #loading(from, to) {
    return this.#throughLoader(to, `require('${requestFor(from, to)}.js')`);
  }

  #throughLoader(file, required) {
    return this.#entries.includes(file) ? required : `__load('${file}', () => ${required})`;
  }

  /** Plain values, in a form that Node can list for `import`. esbuild would put two getters before each. */
  #rootExports(name) {
    const assignments = this.#modules.get(name).exports.map((each) => `exports.${each} = root.${each};`);
    const mark = "Object.defineProperty(exports, '__esModule', { value: true });";
    return [`import * as root from '${name}';`, mark, ...assignments].join('\n');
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
