import { candidateNames } from './call-names';
import { type Compilation, SCOPES } from './compilation';
import { TypeProblem } from './describe/type-problem';
import { FileEdits } from './emit/file-edits';
import type { Insertion } from './emit/insertions';
import { calleeOf, findCandidates, passesType } from './find-calls';
import { librarySignatures } from './library-calls';
import type { Stamps } from './project/file-stamps';
import { loadTypeScript } from './project/load-typescript';
import { compile } from './project/program';
import type { ProjectOptions } from './project/tsconfig';

export interface Rewrite {
  /** In text order. None holds a line break, except one at the very end of the file. */
  readonly insertions: readonly Insertion[];
  /** Text that any faithful compilation of the rewritten file contains. */
  readonly marker: string;
  /** False if something could not be resolved. What would resolve it is not among the stamped files. */
  readonly complete: boolean;
}

/** Works out what to insert in a file so that each of its type-only calls passes a descriptor. */
export function rewrite(text: string, fileName: string, options: ProjectOptions, stamps: Stamps): Rewrite {
  const ts = loadTypeScript(options, stamps);
  const names = candidateNames(text);
  let result: Rewrite = { insertions: [], marker: '', complete: true };

  if (findCandidates(ts, ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest), names).length > 0) {
    for (const scope of SCOPES) {
      result = rewriteCalls(compile(ts, { text, fileName }, options, scope, stamps), names, options);
      if (result.complete) break;
    }
  }
  return result;
}

function rewriteCalls(
  compilation: Compilation,
  names: ReadonlySet<string>,
  { loading }: ProjectOptions,
): Rewrite {
  const edits = new FileEdits(compilation, loading);
  const ours = librarySignatures(compilation);
  let complete = true;

  for (const { call, typeArgument } of findCandidates(compilation.ts, compilation.file, names)) {
    const callee = calleeOf(compilation, call, ours);
    if (callee === 'unknown') complete = false;
    if (callee !== 'ours') continue;
    const passes = passesType(compilation, call);
    if (passes === 'yes') continue;

    try {
      const draft = edits.describe(call, typeArgument);
      if (draft.wantsMore) complete = false;
      edits.passDescriptor(call, passes === 'maybe', draft);
    } catch (error) {
      if (!(error instanceof TypeProblem)) throw error;
      if (error.kind === 'unresolved') complete = false;
      edits.passFailure(call, passes === 'maybe', error.message);
    }
  }
  return { insertions: edits.insertions(), marker: edits.prefix, complete };
}
