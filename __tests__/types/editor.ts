import path from 'node:path';
import type TypeScript from 'typescript';

export interface Complaint {
  /** The text that is underlined. */
  readonly at: string;
  readonly message: string;
}

/** The checker's work, which does not depend on the machine. */
export interface Work {
  readonly instantiations: number;
  readonly types: number;
}

const FILE = path.join(__dirname, 'in-memory.ts').replaceAll(path.sep, '/');

/** One file open in the language service. Each question is about many snippets, since an edit costs a new checker. */
export class Editor {
  private text = '';
  private version = 0;
  private readonly service: TypeScript.LanguageService;

  constructor(private readonly ts: typeof TypeScript) {
    const options: TypeScript.CompilerOptions = {
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      lib: ['lib.es2023.d.ts'],
      types: ['node', 'jest'],
    };
    this.service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getScriptFileNames: () => [FILE],
      getScriptVersion: (name) => String(name === FILE ? this.version : 0),
      getScriptSnapshot: (name) =>
        ts.ScriptSnapshot.fromString(name === FILE ? this.text : (ts.sys.readFile(name) ?? '')),
      getCompilationSettings: () => options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
  }

  /** For each snippet, the names that are offered at its `¦`. */
  completions(head: string, snippets: readonly string[]): Map<string, string[]> {
    const starts = this.open(
      head,
      snippets.map((snippet) => snippet.replace('¦', '')),
    );
    return new Map(
      snippets.map((snippet, index) => {
        const list = this.service.getCompletionsAtPosition(FILE, starts[index]! + snippet.indexOf('¦'), {});
        return [
          snippet,
          list && (list.isMemberCompletion || snippet.includes("'¦'"))
            ? list.entries.map(({ name }) => name).sort()
            : [],
        ];
      }),
    );
  }

  /** For the head and for each snippet, what is wrong with it. */
  complaints(head: string, snippets: readonly string[]): Map<string, Complaint[]> {
    const starts = this.open(head, snippets);
    const found = new Map([head, ...snippets].map((snippet) => [snippet, [] as Complaint[]]));
    const all = [...this.service.getSyntacticDiagnostics(FILE), ...this.service.getSemanticDiagnostics(FILE)];
    for (const { start = 0, length = 0, messageText } of all) {
      found.get(snippets[starts.findLastIndex((each) => each <= start)] ?? head)!.push({
        at: this.text.slice(start, start + length),
        message: this.ts.flattenDiagnosticMessageText(messageText, '\n'),
      });
    }
    return found;
  }

  /** What it takes to check a file, which must have no errors. */
  work(text: string): Work {
    expect(this.complaints(text, []).get(text)).toEqual([]);
    const program = this.service.getProgram()!;
    return { instantiations: program.getInstantiationCount(), types: program.getTypeCount() };
  }

  private open(head: string, snippets: readonly string[]): number[] {
    this.version++;
    this.text = head;
    return snippets.map((snippet) => {
      const start = this.text.length + '\n{ '.length;
      this.text += `\n{ ${snippet} }`;
      return start;
    });
  }
}
