import { readdirSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const root = path.join(__dirname, '..', '..');
const fixtures = path.join(__dirname, 'fixtures');
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile).config,
  ts.sys,
  root,
);
const files = readdirSync(fixtures).map((name) => path.join(fixtures, name));
const program = ts.createProgram(files, { ...options, types: ['node'] });

test.each(files.map((file) => [path.basename(file), file]))(
  '%s compiles, and its expected errors are errors',
  (_, file) => {
    const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file));
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => '\n' };
    expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
  },
);
