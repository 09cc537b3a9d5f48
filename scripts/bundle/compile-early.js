// V8 skims a function when it loads the file, and reads it again at its first call. A function in parentheses it
// compiles at once. So those that every first `create` runs are put in parentheses, and are read only once.
const { parse } = require('acorn');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** A declaration is hoisted, so what replaces it goes at the top of its module, which esbuild heads with a comment. */
function parenthesise(code, ends) {
  const [{ expression }] = parse(code, { ecmaVersion: 2022 }).body;
  const isRun = ({ type, end }) => type === 'FunctionDeclaration' && ends.includes(end);
  const declarations = expression.right.body.body.filter(isRun);
  return code.replace(/^(\/\/ src:.*\n)((?:(?!\/\/ \w+:).*\n)*)/gm, (whole, header, body, start) => {
    const own = declarations
      .filter((each) => each.start >= start && each.start < start + whole.length)
      .map(({ id, start: from, end }) => ({ name: id.name, text: code.slice(from, end) }));
    const hoisted = own.map(({ name, text }) => `var ${name} = (${text});\n`);
    return header + hoisted.join('') + own.reduce((rest, { text }) => rest.replace(`${text}\n`, ''), body);
  });
}

/** `chunks` is the folder of the shared chunks. */
module.exports = function compileEarly(chunks) {
  const run = JSON.parse(execFileSync(process.execPath, [path.join(__dirname, 'first-create.js')]));
  for (const [file, ends] of run.filter(([file]) => file.startsWith(path.join(chunks, 'core'))))
    fs.writeFileSync(file, parenthesise(fs.readFileSync(file, 'utf8'), ends));
};
