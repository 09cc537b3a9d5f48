import { readFileSync } from 'node:fs';
import { applyInsertions } from '../emit/insertions';
import { cachedOnDisk } from '../project/disk-cache';
import { loadTypeScript } from '../project/load-typescript';
import { awaitsIn } from '../project/tsconfig';
import { cachedRewrite } from '../rewrite-cache';
import { restoreSourceMap } from '../runner/restore-source-map';
import { settingsOf } from './file-settings';
import { cacheFolderOf, type RunFormat } from './source-files';
import { transpile } from './transpile';

/** The JavaScript that Node runs for a source file: rewritten, compiled, and mapped back to what the user wrote. */
export function compileFile(fileName: string, format: RunFormat): string {
  const text = readFileSync(fileName, 'utf8').replace(/^\uFEFF/, '');
  const { project, options } = settingsOf(fileName);
  const loading = format === 'commonjs' ? 'require' : awaitsIn(fileName);
  const cacheFolder = cacheFolderOf(fileName);
  const insertions = cachedRewrite(text, fileName, { ...project, loading }, cacheFolder)?.insertions ?? [];

  return cachedOnDisk(cacheFolder, ['code', fileName], [text, insertions, format, options], (stamps) => {
    const ts = loadTypeScript(project, stamps);
    const code = transpile(ts, applyInsertions(text, insertions), fileName, format, options);
    return insertions.length > 0 ? restoreSourceMap({ code }, text, insertions).code : code;
  }).value;
}
