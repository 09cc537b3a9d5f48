const path = require('node:path');
const ts = require('typescript');

const file = path.join(__dirname, '..', 'entities', 'typia-shop.ts');
let generators;

/** typia's `random` for each shape, compiled by its own transform. It makes plain objects, and takes no seed. */
module.exports = () => (generators ??= compile());

function compile() {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Node16, strict: true, types: [] };
  const program = ts.createProgram([file], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(messageText);
  };
  const before = [require('typia/lib/transform').default(program, {}, { addDiagnostic })];
  const exported = {};
  const run = (_, code) => new Function('exports', 'require', code)(exported, require);
  program.emit(program.getSourceFile(file), run, undefined, false, { before });
  return exported.generators;
}
