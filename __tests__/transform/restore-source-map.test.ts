import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import ts from 'typescript';
import { applyInsertions } from '../../src/transform/emit/insertions';
import { restoreSourceMap } from '../../src/transform/runner/restore-source-map';

describe.each(['\n', '\r\n', '\r', '\u2028'])('in a file whose lines end with %j', (lineBreak) => {
  const original = ['first();', 'create(given);', ''].join(lineBreak);
  const insertions = [
    { at: 'first();'.length, text: ';const added = load();' },
    { at: original.indexOf('given'), text: '...type(),' },
    { at: original.length, text: '\n;function last() {}\n' },
  ];
  const { outputText: code, sourceMapText } = ts.transpileModule(applyInsertions(original, insertions), {
    fileName: 'a.ts',
    compilerOptions: { target: ts.ScriptTarget.ES2022, sourceMap: true, inlineSources: true },
  });
  const map = restoreSourceMap({ code, map: sourceMapText }, original, insertions).map as SourceMapPayload;

  /** The line and column in the original of some compiled text. */
  function placeOf(text: string): number[] | undefined {
    const lines = code.slice(0, code.indexOf(text)).split('\n');
    const line = lines.length - 1;
    const entry = new SourceMap(map).findEntry(line, lines[line]!.length) as SourceMapping;
    const isMapped = entry.generatedLine === line && entry.originalLine !== undefined;
    return isMapped ? [entry.originalLine, entry.originalColumn] : undefined;
  }

  test("the user's code maps to where it was written", () => {
    expect(['first', 'create', 'given'].map(placeOf)).toEqual([
      [0, 0],
      [1, 0],
      [1, 7],
    ]);
    expect(map).toMatchObject({ sources: ['a.ts'], sourcesContent: [original] });
  });

  test.each(['const added', 'load', 'type', 'function last'])('the added %j maps to nothing', (text) => {
    expect(placeOf(text)).toBeUndefined();
  });
});
