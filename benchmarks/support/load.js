const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const ts = require('typescript');
const { entityGenerator } = require('entity-generator/vite');

const compilerOptions = {
  target: 'es2022',
  module: 'commonjs',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Runs TypeScript source as if it were the file `name` beside the entities. */
function run(source, name) {
  const file = path.join(__dirname, '..', 'entities', name);
  const exported = {};
  const code = ts.transpileModule(source, { compilerOptions }).outputText;
  new Function('exports', 'require', code)(exported, Module.createRequire(file));
  return exported;
}

const file = path.join(__dirname, '..', 'entities', 'shop.ts');
const source = fs.readFileSync(file, 'utf8');

/** The benchmark's classes, through the real transform. */
exports.loadShop = () => {
  const plugin = entityGenerator({ tsconfig: path.join(__dirname, '..', '..', 'tsconfig.build.json') });
  return run(plugin.transform.call({ addWatchFile() {} }, source, file).code, 'shop.ts');
};

/** Many different classes, each with the flat class's rules and property names of its own. */
exports.loadRotation = (count) => {
  const [imports] = source.split('/** Ten fields. */');
  const [body] = /\{\n {2}@Key[^]*?\n\}/.exec(source);
  const classes = Array.from(
    { length: count },
    (_, index) => `export class Class${index} ${body.replace(/(\w+)!:/g, `$1${index}!:`)}`,
  );
  return Object.values(run(imports + classes.join('\n'), 'rotation.ts'));
};
